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
        this.swap(this.files.get(id), file);
        if (file) this.files.set(id, file);
        else this.files.delete(id);
        this.index = undefined;
        this.review('all');
    }

    /** Replaces the cell that has this id, or appends it. */
    setCell(cell: SourceDocument): void {
        const old = this.cells.get(cell.id);
        this.swap(old, cell);
        this.cells.put(cell);
        const position = this.cells.positionOf(cell.id)!;
        const names = new Set([CELLS_ABOVE, ...namesProvidedBy(cell), ...(old ? namesProvidedBy(old) : [])]);
        this.caches.review([...names].map(topicBelow));
        if (position === this.cells.all().length - 1) return;

        const topics = names.has(ANY_NAME) || names.has(PACKAGE_LINE) ? 'all' : names;
        this.review(topics, (document) => (this.cells.positionOf(document.id) ?? -1) > position);
    }

    setCells(cells: readonly SourceDocument[]): void {
        const before = this.cells.all();
        if (before.every((cell, position) => cell.id === cells[position]?.id)) {
            for (const cell of cells) if (cell !== this.cells.get(cell.id)) this.setCell(cell);
            return;
        }
        const kept = new Set(cells);
        for (const cell of before) if (!kept.has(cell)) this.caches.retire(cell);
        for (const cell of cells) if (cell !== this.cells.get(cell.id)) this.caches.add(cell);
        this.cells.reset(cells);
        this.review('all');
    }

    private review(topics: Iterable<string> | 'all', mayBeAffected?: (document: SourceDocument) => boolean): void {
        this.caches.review(topics, mayBeAffected);
        this.caches.review([EFFECTS_ABOVE], mayBeAffected);
    }

    private swap(old: SourceDocument | undefined, replacement: SourceDocument | undefined): void {
        if (old) this.caches.retire(old);
        if (replacement) this.caches.add(replacement);
    }
}
