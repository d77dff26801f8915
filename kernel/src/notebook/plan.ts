import type { Statement as StatementNode } from '@safe-ds-jupyter/language';
import type { Step } from '../runner/protocol';
import type { Cell, LastRun } from './cell';
import type { Notebook } from './notebook';
import { errorsAgainstCell, errorsAgainstInputs, type Obstacle } from './obstacles';
import { lineageOf, readPinsOf } from './origin';
import { changedFiles, PinMaker } from './pins';
import {
    link,
    needsPin,
    placeholdersOf,
    readersBehind,
    slotOf,
    traceOf,
    walkInputs,
    type Input,
    type Statement,
} from './statement';
import { staleWritesBehind, type StaleWrite } from './status';
import { isKept } from './world';

export interface PlannedStep {
    readonly statement: Statement;
    /** Whether its outputs are shown. The other steps compute what the cell needs and lacks. */
    readonly isOwn: boolean;
    readonly step: Step;
}

/** A value that a run uses although the file it came from has changed since. */
export interface OutdatedRead {
    readonly reader: Statement;
    readonly paths: readonly string[];
}

/** Decides what has to be computed to run a cell or to get a placeholder's value. */
export class Planner {
    private readonly pins: PinMaker;

    constructor(private readonly notebook: Notebook) {
        this.pins = new PinMaker(notebook.world);
    }

    /** Gives the cell the keys that it would run with, so that it is checked against the files as they are now. */
    prepare(cell: Cell): void {
        this.pinReaders(() => this.inputsFromAbove(cell));
        const statements = this.notebook.statementsOf(cell);
        if (cell.pins.size === 0 && !statements.some(needsPin)) return;
        repin(this.notebook, this.pins, cell, statements, 0);
    }

    /** To be called right after `prepare`. */
    planCell(cell: Cell): Plan | Obstacle {
        const { notebook } = this;
        const inputs = this.inputsFromAbove(cell);
        const statements = notebook.statementsOf(cell);
        const errors = errorsAgainstCell(notebook, cell, inputs);
        const obstacle = errors ?? missingEffect(neededBy(notebook, statements, []));
        cell.lastRun = { text: cell.text, hadErrors: errors !== undefined, ...recordOf(statements) };
        cell.failedKey = undefined;
        notebook.onChange(notebook.positionOf(cell)!);
        return obstacle ?? new Plan(notebook, this.pins, statements, inputs, []);
    }

    /** Nothing if the cell declares no such placeholder. */
    planPlaceholder(cell: Cell, name: string): Plan | Obstacle | undefined {
        const wanted = (): Input[] =>
            this.notebook
                .statementsOf(cell)
                .flatMap((statement) => placeholdersOf(statement).map((result) => ({ ...result, statement })))
                .filter(({ placeholder }) => placeholder.name.text === name)
                .slice(-1);
        this.pinReaders(wanted);
        const inputs = wanted();
        if (inputs.length === 0) return undefined;
        const obstacle =
            errorsAgainstInputs(this.notebook, inputs) ?? missingEffect(neededBy(this.notebook, [], inputs));
        return obstacle ?? new Plan(this.notebook, this.pins, [], inputs, inputs);
    }

    private inputsFromAbove(cell: Cell): Input[] {
        const inputs = this.notebook.statementsOf(cell).flatMap((statement) => statement.inputs);
        return inputs.filter(({ statement }) => statement.cell !== cell);
    }

    /** A reader that has no value will read its files as they are now. One pin can reveal the need for the next. */
    private pinReaders(inputs: () => Input[]): void {
        const { notebook } = this;
        const done = new Set<StatementNode>();
        for (;;) {
            const due = [...readersBehind(inputs())].filter(
                ({ node, basis, isEffect, pin }) =>
                    basis !== undefined &&
                    !isEffect &&
                    !done.has(node) &&
                    (!pin || (!isKept(notebook.world, pin.key) && changedFiles(pin, notebook.world).length > 0)),
            );
            if (due.length === 0) return;
            for (const cell of new Set(due.map((reader) => reader.cell))) dropUnusedReads(notebook, cell);
            const first = Math.min(...due.map(({ serial }) => serial));
            for (const reader of due) {
                reader.cell.pins.set(slotOf(reader, reader.basis!), this.pins.make(reader, reader.basis!));
                notebook.invalidate(reader.cell);
                if (reader.serial === first) done.add(reader.node);
            }
        }
    }
}

/** The steps of one run. It holds on to the statements that it began with, whatever is edited meanwhile. */
export class Plan {
    readonly outdatedReads: readonly OutdatedRead[];
    readonly staleWrites: readonly StaleWrite[];

    private ownCount = 0;
    private isStarted = false;

    constructor(
        private readonly notebook: Notebook,
        private readonly pins: PinMaker,
        private own: readonly Statement[],
        inputs: readonly Input[],
        /** The placeholders that are asked for. */
        readonly wanted: readonly Input[],
    ) {
        const readersAbove = [...readersBehind(inputs)];
        this.outdatedReads = readersAbove
            .map((reader) => ({ reader, paths: changedFiles(reader.pin, notebook.world) }))
            .filter(({ paths }) => paths.length > 0);
        const readers = new Set([...readersAbove, ...own.filter(({ reads }) => reads.length > 0)]);
        this.staleWrites = staleWritesBehind(notebook, readers, own[0]?.cell);
    }

    /** The steps that can be sent together, once the earlier ones have finished. None at the end. */
    nextSteps(): PlannedStep[] {
        if (this.isStarted) {
            if (this.ownCount === this.own.length) return [];
            const { cell } = this.own[0];
            this.own = repin(this.notebook, this.pins, cell, this.own, this.ownCount);
            cell.lastRun = { ...cell.lastRun!, ...recordOf(this.own) };
        }
        this.isStarted = true;

        const own = this.own.slice(this.ownCount);
        const needed = neededBy(this.notebook, own, this.wanted).map(({ statement }) => statement);
        const scheduled = new Set<string>();
        const steps: PlannedStep[] = [];
        let hasEffect = false;
        let hasLateRead = false;
        for (const [position, statement] of [...needed, ...own].entries()) {
            // An effect may change a file, so that the file must be stamped after it, or before it, as the code says.
            if ((hasEffect && statement.reads.length > 0) || (hasLateRead && statement.isEffect)) break;
            const isOwn = position >= needed.length;
            const isComputed = !scheduled.has(statement.key!) && !isKept(this.notebook.world, statement.key);
            if (!isOwn && !isComputed) continue;
            scheduled.add(statement.key!);
            steps.push({ statement, isOwn, step: stepOf(statement, isOwn, isComputed) });
            hasEffect ||= statement.isEffect;
            hasLateRead ||= isComputed && statement.reads.includes(undefined);
            if (isOwn) this.ownCount++;
        }
        return steps;
    }

    /** `files` are the paths that the statement was seen to read. */
    noteSuccess({ statement, step }: PlannedStep, files: readonly string[]): void {
        const { cell, key, pin, basis, reads, writes, isEffect } = statement;
        if (pin && step.program && !isEffect) this.pins.confirm(pin);
        const paths = files.filter((path) => !writes.includes(path));
        if (reads.includes(undefined)) this.pins.addReads(pin!, basis!, paths);
        if (cell.failedKey === key) cell.failedKey = undefined;
        this.notebook.noteOutcome(statement);
    }

    noteFailure({ statement }: PlannedStep): void {
        statement.cell.failedKey = statement.key;
        this.notebook.noteOutcome(statement);
    }
}

function recordOf(statements: readonly Statement[]): Omit<LastRun, 'text' | 'hadErrors'> {
    return { traces: statements.map(traceOf), lineage: lineageOf(statements), readPins: readPinsOf(statements) };
}

function stepOf(statement: Statement, isOwn: boolean, isComputed: boolean): Step {
    const { source, entry } = statement.unit;
    const inputs = statement.inputs.map((input) => ({ key: input.statement.key!, index: input.index }));
    return {
        key: statement.key!,
        program: isComputed ? { source, entry, inputs, modules: statement.modules } : undefined,
        show: isOwn && statement.shows !== 'nothing',
        recomputable: !needsPin(statement),
    };
}

/** Gives the statements of a cell new pins from position `from` on, and drops all its pins that no statement has. */
function repin(
    notebook: Notebook,
    pins: PinMaker,
    cell: Cell,
    statements: readonly Statement[],
    from: number,
): Statement[] {
    const linked = new Map<StatementNode, Statement>();
    cell.pins = new Map();
    for (const [position, old] of statements.entries()) {
        const inputs = new Map(old.inputs.map(({ statement }) => [statement.node, statement]));
        const statementAt = (node: StatementNode): Statement | undefined => linked.get(node) ?? inputs.get(node);
        const statement = position < from ? old : link(old, statementAt, (basis) => pins.make(old, basis));
        if (statement.pin) cell.pins.set(slotOf(statement, statement.basis!), statement.pin);
        linked.set(statement.node, statement);
    }
    notebook.invalidate(cell);
    return [...linked.values()];
}

/** Pins made for other cells would pile up, one for each edit above. Those of the cell's own last run stay. */
function dropUnusedReads(notebook: Notebook, cell: Cell): void {
    const used = new Set([...notebook.statementsOf(cell), ...(cell.lastRun?.traces ?? [])].map(({ key }) => key));
    for (const [slot, { key }] of cell.pins) if (!used.has(key)) cell.pins.delete(slot);
}

/** What must be computed before the `own` statements can run and the `wanted` placeholders have values, top first. */
function neededBy({ world }: Notebook, own: readonly Statement[], wanted: readonly Input[]): Input[] {
    const excluded = new Set(own);
    const inputs = own.filter(({ key }) => !isKept(world, key)).flatMap((statement) => statement.inputs);
    const needed: Input[] = [];
    walkInputs([...inputs, ...wanted], (input) => {
        const isNeeded = !excluded.has(input.statement) && !isKept(world, input.statement.key);
        if (isNeeded) needed.push(input);
        return isNeeded;
    });
    return needed.sort((a, b) => a.statement.serial - b.statement.serial);
}

function missingEffect(needed: readonly Input[]): Obstacle | undefined {
    const input = needed.find(({ statement }) => statement.isEffect);
    return input && { kind: 'effect', input };
}
