import type { ICellModel } from '@jupyterlab/cells';
import { PathExt } from '@jupyterlab/coreutils';
import type { DocumentRegistry } from '@jupyterlab/docregistry';
import type { INotebookModel } from '@jupyterlab/notebook';
import type { ServiceManager } from '@jupyterlab/services';
import type { IObservableDisposable } from '@lumino/disposable';
import { Signal } from '@lumino/signaling';
import type { Method, Params, Result } from '@safe-ds-jupyter/kernel/messages';
import { Channel, type KernelEvent, RequestError } from '../client/channel';
import { safeDsKernelNames } from '../client/kernels';
import { CellSource, UNKNOWN_STATUS } from './cell';
import { storedOrigin, storeOrigin } from './origins';
import type { Settings } from './settings';
import { slotOf } from './source';

/** Keeps the kernel told of a notebook's cells, and holds what it says about them. Idle with other kernels. */
export class NotebookLink implements IObservableDisposable {
    /** The kernel, the cells or their status changed. */
    readonly changed = new Signal<this, void>(this);
    readonly disposed = new Signal<this, void>(this);
    isDisposed = false;

    private channel: Channel | undefined;
    /** In page order. */
    private page = new Map<string, CellSource>();
    private sentTexts = new Map<string, string>();
    private isPageSent = false;
    private isRunAnnounced = false;
    private readonly edited = new Set<CellSource>();
    private sendTimer: number | undefined;

    constructor(
        readonly context: DocumentRegistry.IContext<INotebookModel>,
        private readonly services: ServiceManager.IManager,
        private readonly settings: Settings,
    ) {
        context.sessionContext.kernelChanged.connect(this.connect, this);
        services.kernelspecs.specsChanged.connect(this.connectUnlessActive, this);
        context.model.cells.changed.connect(this.onCellsChanged, this);
        context.disposed.connect(this.dispose, this);
        this.connect();
    }

    get isActive(): boolean {
        return this.channel !== undefined;
    }

    get folder(): string {
        return PathExt.dirname(this.context.path);
    }

    get cells(): CellSource[] {
        return [...this.page.values()];
    }

    cell(id: string): CellSource | undefined {
        return this.page.get(id);
    }

    async request<Name extends Method>(method: Name, params: Params<Name>): Promise<Result<Name>> {
        if (!this.channel) throw new RequestError('This notebook has no Safe-DS kernel.');
        this.sendChanges();
        return this.channel.request(method, params);
    }

    /** Must be called before the execute request is sent. */
    announceRun(cellId: string): void {
        // Another tab may have sent its own page since. Once is enough for all the cells of a Run All.
        if (!this.isRunAnnounced) {
            this.isRunAnnounced = true;
            this.isPageSent = false;
            queueMicrotask(() => (this.isRunAnnounced = false));
        }
        this.sendChanges();
        const cell = this.cell(cellId);
        if (!cell) return;
        cell.update({ notice: null });
        cell.awaitedRuns++;
        storeOrigin(cell.editorModel, undefined);
    }

    dispose(): void {
        if (this.isDisposed) return;
        this.isDisposed = true;
        this.disconnect();
        this.disposed.emit();
        Signal.clearData(this);
    }

    private connectUnlessActive(): void {
        if (!this.isActive) this.connect();
    }

    private connect(): void {
        this.disconnect();
        const kernel = this.context.sessionContext.session?.kernel;
        if (kernel && safeDsKernelNames(this.services).includes(kernel.name)) {
            this.channel = new Channel(kernel);
            this.channel.received.connect(this.onEvent, this);
            this.channel.lost.connect(this.onLost, this);
            this.sendChanges();
        }
        this.changed.emit();
    }

    private disconnect(): void {
        this.channel?.dispose();
        this.channel = undefined;
        for (const cell of this.page.values()) this.release(cell.editorModel);
        this.page.clear();
        this.sentTexts.clear();
        this.isPageSent = false;
    }

    private onLost(): void {
        this.sentTexts.clear();
        this.isPageSent = false;
        for (const cell of this.page.values()) cell.update(UNKNOWN_STATUS);
        this.changed.emit();
        // Not at once: a connection that begins a restart is about to empty its queue.
        this.sendAfter(0);
    }

    private onCellsChanged(): void {
        this.isPageSent = false;
        // A move arrives as a removal and an insertion. The kernel should see only the outcome.
        this.sendAfter(0);
    }

    private onCellChanged(model: ICellModel): void {
        const cell = this.page.get(model.id);
        if (!cell || model.sharedModel.getSource() === this.sentTexts.get(cell.id)) return;
        this.edited.add(cell);
        this.sendAfter(this.settings.current.checkDelay);
    }

    private sendAfter(milliseconds: number): void {
        window.clearTimeout(this.sendTimer);
        if (this.channel) this.sendTimer = window.setTimeout(() => this.sendChanges(), milliseconds);
    }

    private sendChanges(): void {
        if (!this.channel) return;
        if (this.isPageSent) {
            for (const { id, editorModel } of this.edited) {
                const text = editorModel.sharedModel.getSource();
                this.sentTexts.set(id, text);
                this.channel.send({ type: 'edit', id, text });
            }
        } else {
            this.readPage();
            const texts = new Map(this.cells.map((cell) => [cell.id, cell.editorModel.sharedModel.getSource()]));
            const cells = this.cells.map(({ id, editorModel }) => {
                const text = texts.get(id);
                return this.sentTexts.get(id) === text ? { id } : { id, text, origin: storedOrigin(editorModel) };
            });
            this.sentTexts = texts;
            this.isPageSent = true;
            this.channel.send({ type: 'page', cells });
            this.changed.emit();
        }
        this.edited.clear();
    }

    private readPage(): void {
        const models = new Set([...this.context.model.cells].filter((model) => model.type === 'code'));
        const previous = this.page;
        for (const { editorModel } of previous.values()) {
            if (!models.has(editorModel)) this.release(editorModel);
        }
        this.page = new Map();
        for (const model of models) {
            const cell = previous.get(model.id) ?? new CellSource(this, model);
            cell.editorModel = model;
            this.page.set(cell.id, cell);
            model.contentChanged.connect(this.onCellChanged, this);
            slotOf(model).fill(cell);
        }
    }

    private release(model: ICellModel): void {
        model.contentChanged.disconnect(this.onCellChanged, this);
        slotOf(model).fill(undefined);
    }

    private onEvent(_: unknown, event: KernelEvent): void {
        if (event.type === 'cells') {
            for (const { id, stale, ...analysis } of event.cells) this.cell(id)?.update({ analysis, stale });
        } else if (event.type === 'ran') {
            const cell = this.cell(event.cell);
            if (!cell?.awaitedRuns) return;
            cell.awaitedRuns--;
            storeOrigin(cell.editorModel, event.origin);
        } else if (event.type === 'notice') {
            this.cell(event.cell)?.update({ notice: event.message });
        } else {
            for (const cell of this.page.values()) {
                if (cell.status.running) cell.update({ running: null });
            }
            if (event.statement) {
                const { cell, range, seconds } = event.statement;
                this.cell(cell)?.update({ running: { range, since: performance.now() - seconds * 1000 } });
            }
        }
        this.changed.emit();
    }
}
