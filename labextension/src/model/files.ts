import type { CodeEditor } from '@jupyterlab/codeeditor';
import { PathExt } from '@jupyterlab/coreutils';
import type { DocumentRegistry } from '@jupyterlab/docregistry';
import type { ServiceManager } from '@jupyterlab/services';
import { Signal } from '@lumino/signaling';
import type { Method, Params, Result } from '@safe-ds-jupyter/kernel/messages';
import { RequestError } from '../client/channel';
import { FolderKernel } from '../client/kernels';
import type { Settings } from './settings';
import { type Analysis, type CodeSource, NO_ANALYSIS, slotOf } from './source';

export const FILE_EXTENSIONS = ['.sds', '.sdsstub'];

class FileSource implements CodeSource {
    readonly changed = new Signal<this, void>(this);
    analysis = NO_ANALYSIS;
    private checkTimer: number | undefined;

    constructor(
        readonly editorModel: CodeEditor.IModel,
        readonly path: string,
        readonly kernel: FolderKernel,
        private readonly settings: Settings,
    ) {
        editorModel.sharedModel.changed.connect(this.checkSoon, this);
        void this.check();
    }

    get folder(): string {
        return this.kernel.folder;
    }

    get reference(): Params<'check'> {
        return { path: PathExt.basename(this.path), text: this.editorModel.sharedModel.getSource() };
    }

    request<Name extends Method>(method: Name, params: Params<Name>): Promise<Result<Name>> {
        return this.kernel.request(method, params);
    }

    checkSoon(): void {
        window.clearTimeout(this.checkTimer);
        this.checkTimer = window.setTimeout(() => void this.check(), this.settings.current.checkDelay);
    }

    dispose(): void {
        window.clearTimeout(this.checkTimer);
        Signal.clearData(this);
    }

    private async check(): Promise<void> {
        const file = this.reference;
        const findings = await this.request('check', file).catch(asFindings);
        if (file.text !== this.reference.text) return;
        this.analysis = { ...findings, text: file.text, placeholders: [] };
        this.changed.emit();
    }
}

/** A file that could not be checked must not look like one without mistakes. */
function asFindings(error: unknown): Pick<Analysis, 'diagnostics' | 'hints'> {
    if (!(error instanceof RequestError)) throw error;
    const message = `This file has not been checked. ${error.message}`;
    const range = { start: 0, end: 0 };
    return { hints: [], diagnostics: [{ code: 'editor/unchecked', severity: 'warning', range, message, related: [] }] };
}

/** Gives each open Safe-DS file a source, and keeps one kernel for each folder that has such a file. */
export class OpenFiles {
    private readonly sources = new Map<DocumentRegistry.CodeContext, FileSource | undefined>();

    constructor(
        private readonly services: ServiceManager.IManager,
        private readonly settings: Settings,
    ) {
        settings.changed.connect(() => [...this.sources.keys()].forEach((context) => this.update(context)));
        // A file that was saved, renamed or deleted may be one that the open files import.
        services.contents.fileChanged.connect(() => this.sources.forEach((source) => source?.checkSoon()));
    }

    async add(context: DocumentRegistry.CodeContext): Promise<void> {
        await context.ready;
        if (context.isDisposed || this.sources.has(context)) return;
        context.pathChanged.connect(() => this.update(context));
        context.disposed.connect(() => {
            this.replace(context, undefined);
            this.sources.delete(context);
        });
        this.update(context);
    }

    private update(context: DocumentRegistry.CodeContext): void {
        const { path, model } = context;
        if (!this.settings.current.checkFiles || !FILE_EXTENSIONS.includes(PathExt.extname(path))) {
            this.replace(context, undefined);
        } else if (this.sources.get(context)?.path !== path) {
            const folder = PathExt.dirname(path);
            const kernel = this.kernelOf(folder) ?? new FolderKernel(this.services, folder);
            this.replace(context, new FileSource(model, path, kernel, this.settings));
        }
    }

    private replace(context: DocumentRegistry.CodeContext, source: FileSource | undefined): void {
        const previous = this.sources.get(context);
        this.sources.set(context, source);
        slotOf(context.model).fill(source);
        previous?.dispose();
        if (previous && !this.kernelOf(previous.folder)) previous.kernel.dispose();
    }

    private kernelOf(folder: string): FolderKernel | undefined {
        return [...this.sources.values()].find((source) => source?.folder === folder)?.kernel;
    }
}
