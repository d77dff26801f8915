import { parse } from '../syntax';
import type { Module, SourceDocument } from '../syntax';
import { packageOf } from './declarations';
import { outlineOf, PackageIndex } from './packages';
import type { Outline } from './packages';

export interface SourceText {
    readonly id: string;
    readonly text: string;
}

interface LibraryFile extends SourceText {
    readonly packageName: string;
    readonly members: readonly Outline[];
}

/** Plain data, made at build time, from which a `Library` starts without parsing anything. */
export type LibrarySummary = readonly LibraryFile[];

export function summarizeLibrary(files: readonly SourceText[]): LibrarySummary {
    return files.map(({ id, text }) => {
        const { module } = parse(id, text, 'stub');
        return { id, text, packageName: packageOf(module), members: module.members.map(outlineOf) };
    });
}

/** The stubs of the standard library. A file is parsed when first needed, once for all workspaces. */
export class Library {
    readonly packages: PackageIndex;
    private readonly parsed = new Map<string, SourceDocument>();

    constructor(private readonly files: LibrarySummary) {
        const members = files.flatMap((file) =>
            file.members.map((outline, index) => ({
                ...outline,
                packageName: file.packageName,
                declaration: () => this.load(file).module.members[index]!,
            })),
        );
        this.packages = new PackageIndex(members, [...new Set(files.map((file) => file.packageName))]);
    }

    ids(): string[] {
        return this.files.map((file) => file.id);
    }

    document(id: string): SourceDocument | undefined {
        const file = this.files.find((candidate) => candidate.id === id);
        return file && this.load(file);
    }

    documentOf(module: Module): SourceDocument | undefined {
        return [...this.parsed.values()].find((document) => document.module === module);
    }

    private load({ id, text }: LibraryFile): SourceDocument {
        const document = this.parsed.get(id) ?? parse(id, text, 'stub');
        this.parsed.set(id, document);
        return document;
    }
}
