import type { ICellModel } from '@jupyterlab/cells';
import { Signal } from '@lumino/signaling';
import type { CellState, Method, Params, Result, RunningStatement, Source } from '@safe-ds-jupyter/kernel/messages';
import { type Analysis, type CodeSource, NO_ANALYSIS } from './source';

export interface Running {
    readonly range: RunningStatement['range'];
    /** On the clock of `performance.now()`. */
    readonly since: number;
}

export interface CellStatus {
    readonly analysis: Analysis;
    readonly stale: CellState['stale'];
    /** The statement of this cell that is running. */
    readonly running: Running | null;
    /** What the last run of this cell computed from above. */
    readonly notice: string | null;
}

export const UNKNOWN_STATUS: CellStatus = { analysis: NO_ANALYSIS, stale: null, running: null, notice: null };

/** A code cell. It stays the same when JupyterLab moves the cell, which gives it a new model. */
export class CellSource implements CodeSource {
    readonly id: string;
    readonly changed = new Signal<this, void>(this);
    status = UNKNOWN_STATUS;
    /** The runs that this tab has asked for and not seen end. The outputs of other tabs' runs do not arrive here. */
    awaitedRuns = 0;

    constructor(
        private readonly notebook: Pick<CodeSource, 'folder' | 'request'>,
        public editorModel: ICellModel,
    ) {
        this.id = editorModel.id;
    }

    get reference(): Source {
        return { cell: this.id };
    }

    get folder(): string {
        return this.notebook.folder;
    }

    get analysis(): Analysis {
        return this.status.analysis;
    }

    request<Name extends Method>(method: Name, params: Params<Name>): Promise<Result<Name>> {
        return this.notebook.request(method, params);
    }

    update(change: Partial<CellStatus>): void {
        this.status = { ...this.status, ...change };
        this.changed.emit();
    }
}
