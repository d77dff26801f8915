import { parse, restoreDocument, storeDocument } from '../syntax';
import type { Module, SourceDocument } from '../syntax';
import { packageOf } from './declarations';
import { outlineOf, PackageIndex } from './packages';
import type { Outline } from './packages';

export interface SourceText {
    readonly id: string;
    readonly text: string;
}

interface LibraryFile {
    readonly id: string;
    readonly packageName: string;
    readonly members: readonly Outline[];
    /** One line of JSON, which is not read before the file is needed. */
    readonly stored: string;
}

/** Plain data, made at build time, with which a `Library` never has to parse anything. */
export type LibrarySummary = readonly LibraryFile[];

export function summarizeLibrary(files: readonly SourceText[]): LibrarySummary {
    return files.map(({ id, text }) => {
        const document = parse(id, text, 'stub');
        const members = document.module.members.map(outlineOf);
        return { id, packageName: packageOf(document.module), members, stored: storeDocument(document) };
    });
}

/** The stubs of the standard library. A file is loaded when first needed, once for all workspaces. */
export class Library {
    readonly packages: PackageIndex;
    private readonly byId = new Map<string, SourceDocument>();
    private readonly byModule = new Map<Module, SourceDocument>();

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
        return this.byModule.get(module);
    }

    private load(file: LibraryFile): SourceDocument {
        let document = this.byId.get(file.id);
        if (!document) {
            this.byId.set(file.id, (document = restoreDocument(file.stored)));
            this.byModule.set(document.module, document);
        }
        return document;
    }
}
