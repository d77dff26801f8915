import type { Workspace } from '@safe-ds-jupyter/language';

/** Files that nothing imports are parsed only to make suggestions, which is worth a fraction of a second at most. */
const MAX_SUGGESTING_FILE_LENGTH = 100_000;
const MAX_SUGGESTING_LENGTH = 500_000;

/** It may find too much, such as a line in a comment, which only gets a file parsed in vain. */
const PACKAGE_LINE = /\bpackage\s+([\w^]+(?:\s*\.\s*[\w^]+)*)/g;

/** Holds the files of a folder ready, and hands a workspace only those that can matter to it. */
export class Shelf {
    private readonly unparsed = new Map<string, { text: string; packages: string[] }>();
    private room = MAX_SUGGESTING_LENGTH;

    constructor(
        private readonly workspace: Workspace,
        private readonly onChange: () => void,
    ) {}

    /** Without a text, the file is gone. */
    put(path: string, text: string | undefined): void {
        this.unparsed.delete(path);
        if (this.workspace.document(path)) {
            if (text === undefined) this.workspace.removeFile(path);
            else this.workspace.setFile(path, text);
            this.onChange();
        } else if (text !== undefined) {
            const packages = [...text.matchAll(PACKAGE_LINE)].map(([, name]) => name.replace(/[\s^]/g, ''));
            this.unparsed.set(path, { text, packages });
        }
    }

    /** Hands over the packages that the workspace's documents declare or import. */
    supplyImports(): void {
        while (this.unparsed.size > 0) {
            const names = this.workspace
                .documents()
                .flatMap(({ module }) => [module.packageName, ...module.imports.map(({ packageName }) => packageName)]);
            const wanted = new Set(names.map((name) => name?.text));
            const due = [...this.unparsed].filter(([, { packages }]) => packages.some((name) => wanted.has(name)));
            if (due.length === 0) return;
            for (const [path, { text }] of due) this.handOver(path, text);
        }
    }

    /** Also hands over small files that nothing imports, so that their names can be suggested. */
    supplySuggestions(): void {
        for (const [path, { text }] of this.unparsed) {
            if (text.length > Math.min(this.room, MAX_SUGGESTING_FILE_LENGTH)) continue;
            this.room -= text.length;
            this.handOver(path, text);
        }
        this.supplyImports();
    }

    handOver(path: string, text: string): void {
        this.unparsed.delete(path);
        this.workspace.setFile(path, text);
        this.onChange();
    }
}
