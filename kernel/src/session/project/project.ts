import { Workspace, type Library, type SourceDocument } from '@safe-ds-jupyter/language';
import { DataStamps } from './data-stamps';
import { PythonModules } from './python-modules';
import { Shelf } from './shelf';
import { SourceFiles } from './source-files';

/** What lies in the notebook's folder and below. Nothing is looked at before something needs it. */
export class Project {
    /** Holds the files as they are saved, and the cells. */
    readonly workspace: Workspace;
    /** Holds the files too, but one of them with the text of its editor, which no cell may see. */
    readonly drafts: Workspace;
    readonly sources: SourceFiles;
    readonly python: PythonModules;
    readonly data: DataStamps;

    private readonly shelf: Shelf;
    private readonly draftShelf: Shelf;
    private draftPath: string | undefined;

    /** `onChange` is called when code that cells can reach has changed. */
    constructor(
        folder: string,
        library: Library,
        private readonly onChange: () => void,
    ) {
        this.workspace = new Workspace(library);
        this.drafts = new Workspace(library);
        this.shelf = new Shelf(this.workspace, onChange);
        this.draftShelf = new Shelf(this.drafts, () => {});
        this.python = new PythonModules(folder);
        this.data = new DataStamps(folder);
        this.sources = new SourceFiles(folder, (path, text) => {
            this.shelf.put(path, text);
            if (path !== this.draftPath) this.draftShelf.put(path, text);
        });
    }

    /** Looks at the files of code that are known, without listing any folder. */
    refresh(): void {
        if (this.sources.refresh()) this.shelf.supplyImports();
        if (this.python.refresh()) this.onChange();
    }

    /** Also finds new files. */
    async search(): Promise<void> {
        await this.sources.search();
        this.shelf.supplySuggestions();
    }

    /** Opens a draft among all the files that may refer to it. */
    async searchForDraft(path: string, text: string): Promise<void> {
        await this.sources.search();
        this.openDraft(path, text);
        this.draftShelf.supplySuggestions();
    }

    /** Makes this the one file of `drafts` that is not as saved. */
    openDraft(path: string, text: string): void {
        const previous = this.draftPath;
        if (previous !== undefined && previous !== path) this.draftShelf.put(previous, this.sources.textOf(previous));
        this.draftPath = path;
        this.draftShelf.handOver(path, text);
        this.draftShelf.supplyImports();
        if (hasUnresolvedName(this.drafts, path)) this.draftShelf.supplySuggestions();
    }
}

/** Whether a file that has not been found yet could change the meaning of this document, even if it has no errors. */
export function mayUseFiles({ module }: SourceDocument): boolean {
    return (
        module.packageName !== undefined ||
        module.imports.some(({ packageName }) => !/^safeds\b/.test(packageName.text))
    );
}

export function hasUnresolvedName(workspace: Workspace, id: string): boolean {
    return workspace.diagnostics(id).some(({ code }) => code.includes('/unresolved'));
}
