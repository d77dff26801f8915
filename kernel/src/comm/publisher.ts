import type { Cell } from '../notebook';
import type { Session } from '../session';
import { runningStatementOf, stateOf } from './cell-state';
import type { CellState, RunningStatement } from './messages';

/** Checking stops after this long to let keystrokes and runs through. */
const SLICE_MS = 6;
/** Changes are gathered for this long, or for a multiple of what the last slice took if that is more. */
const GATHER_MS = 30;
const REST_FACTOR = 3;

export interface Audience {
    hasWatchers(): boolean;
    sendCells(states: CellState[]): void;
    sendRunning(statement: RunningStatement | null): void;
}

/** Works out the state of the cells that may have changed, from the top down and in short slices. */
export class Publisher {
    private nextPosition = Infinity;
    private timer: NodeJS.Timeout | undefined;
    private lastSliceMs = 0;
    private running: Session['computing'];

    constructor(
        private readonly session: Session,
        private readonly audience: Audience,
        /** Called with each cell before it is published. */
        private readonly onCheck: (cell: Cell) => void,
    ) {
        session.notebook.onChange = (position) => this.publishFrom(position);
        session.onComputing = () => this.publishFrom(Infinity);
    }

    publishFrom(position: number): void {
        this.nextPosition = Math.min(this.nextPosition, position);
        this.schedule(Math.max(GATHER_MS, REST_FACTOR * this.lastSliceMs));
    }

    /** For the cell that the user is waiting for. */
    publishNow(cell: Cell): void {
        this.audience.sendCells([...this.publishRunning(), ...this.statesOf(cell)]);
    }

    dispose(): void {
        clearTimeout(this.timer);
    }

    private schedule(delay: number): void {
        if (this.audience.hasWatchers()) this.timer ??= setTimeout(() => this.publishSlice(), delay);
    }

    private publishSlice(): void {
        const { notebook } = this.session;
        const start = performance.now();
        const states = this.publishRunning();
        while (this.nextPosition < notebook.cells.length) {
            states.push(...this.statesOf(notebook.cells[this.nextPosition++]));
            if (performance.now() - start > SLICE_MS) break;
        }
        this.audience.sendCells(states);

        this.timer = undefined;
        this.lastSliceMs = performance.now() - start;
        if (this.nextPosition < notebook.cells.length) this.schedule(0);
        else this.nextPosition = Infinity;
    }

    /** Returns the states of the cells in which a statement has begun or ended. */
    private publishRunning(): CellState[] {
        const { computing } = this.session;
        if (computing === this.running) return [];
        const cells = new Set([this.running, computing].flatMap((each) => each?.statement.cell ?? []));
        this.running = computing;
        this.audience.sendRunning(runningStatementOf(this.session));
        return [...cells].flatMap((cell) => this.statesOf(cell));
    }

    /** A fault of the compiler in one cell must not silence the others. */
    private statesOf(cell: Cell): CellState[] {
        if (cell.kind !== 'page' || this.session.notebook.positionOf(cell) === undefined) return [];
        try {
            const state = stateOf(this.session, cell);
            this.onCheck(cell);
            return [state];
        } catch (error) {
            console.error(error);
            return [];
        }
    }
}
