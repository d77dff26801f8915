import type { SourceDocument } from '../syntax';
import { Caches } from './caches';
import { ANY_NAME, CellOrder, namesProvidedBy, PACKAGE_LINE } from './cells';
import { packageOf } from './declarations';
import type { Library } from './library';
import { PackageIndex, packageMembersOf } from './packages';

/** The topic of observations that an edit of any cell above may change. Other topics of cells are single names. */
export const CELLS_ABOVE = 'cells above';

/** The topic of observations that ask what the cells above do. It is reviewed last, when their names are settled. */
export const EFFECTS_ABOVE = 'effects above';

/** The topic of observations that a cell below changes by declaring the name. */
export function topicBelow(name: string): string {
    return `below ${name}`;
}

/** The files and cells of a workspace. Each change drops the caches that it makes wrong, and no others. */
export class Documents {
    readonly caches: Caches;
    readonly cells = new CellOrder();
    private readonly files = new Map<string, SourceDocument>();
    private index: PackageIndex | undefined;

    constructor(readonly library: Library) {
        this.caches = new Caches((module) => library.documentOf(module));
    }

    file(id: string): SourceDocument | undefined {
        return this.files.get(id);
    }

    /** Sorted by id, so that the order in which files were added never decides between two declarations. */
    allFiles(): SourceDocument[] {
        return [...this.files.keys()].sort().map((id) => this.files.get(id)!);
    }

    get filePackages(): PackageIndex {
        if (!this.index) {
            const modules = this.allFiles().map((file) => file.module);
            this.index = new PackageIndex(modules.flatMap(packageMembersOf), modules.map(packageOf).filter(Boolean));
        }
        return this.index;
    }

    /** Without a document, removes the file. */
    setFile(id: string, file: SourceDocument | undefined): void {
        const old = this.files.get(id);
        if (old) this.caches.retire(old);
        this.files.delete(id);
        if (file) {
            this.caches.add(file);
            this.files.set(id, file);
        }
        this.index = undefined;
        this.review('all');
    }

    /** Replaces `count` cells, starting at `start`. A cell that is among both the old and the new ones has moved. */
    spliceCells(start: number, count: number, added: readonly SourceDocument[]): void {
        const { caches, cells } = this;
        const removed = new Set(cells.all().slice(start, start + count));
        const kept = new Set(added.filter((cell) => removed.has(cell)));
        for (const cell of removed) if (!kept.has(cell)) caches.retire(cell);
        for (const cell of added) if (!kept.has(cell)) caches.add(cell);
        cells.splice(start, count, added);
        if (kept.size > 0) return this.review('all');

        const names = new Set([CELLS_ABOVE, ...[...removed, ...added].flatMap((cell) => [...namesProvidedBy(cell)])]);
        caches.review([...names].map(topicBelow));
        const end = start + added.length;
        if (end === cells.all().length) return;
        const topics = names.has(ANY_NAME) || names.has(PACKAGE_LINE) ? 'all' : names;
        this.review(topics, ({ id }) => (cells.positionOf(id) ?? -1) >= end);
    }

    private review(topics: Iterable<string> | 'all', mayBeAffected?: (document: SourceDocument) => boolean): void {
        this.caches.review(topics, mayBeAffected);
        this.caches.review([EFFECTS_ABOVE], mayBeAffected);
    }
}
