// Which outputs and values are out of date, and why.
import type { Cell, Origin, Trace } from './cell';
import type { Notebook } from './notebook';
import { errorsAgainstCell } from './obstacles';
import { lineageOf } from './origin';
import { changedFiles } from './pins';
import { traceOf, type Statement } from './statement';
import { isKept, type World } from './world';

export type Staleness =
    | { cause: 'edit' }
    /** A segment, stub or Python module that it reaches, or what a name refers to. */
    | { cause: 'code' }
    | { cause: 'input'; name: string }
    | { cause: 'file'; path: string | undefined }
    /** Its output is from an earlier kernel, which knew other code. */
    | { cause: 'origin' }
    /** Its output is an error that is gone. */
    | { cause: 'mended' };

/** Why the output of a cell is not what running it would show, if that is so. */
export function stalenessOf(notebook: Notebook, cell: Cell): Staleness | undefined {
    const { lastRun } = cell;
    const statements = notebook.statementsOf(cell);
    if (!lastRun) {
        // It may have read a file for another cell, and only its own run reads that anew.
        const [path] = statements.flatMap(({ pin }) => changedFiles(pin, notebook.world));
        if (path !== undefined) return { cause: 'file', path };
        return cell.origin && stalenessSince(cell.origin, statements, notebook.world);
    }
    const traces = statements.map(traceOf);
    const hasSameCode = (trace: Trace, position: number): boolean =>
        trace.code === traces[position].code && trace.isShown === traces[position].isShown;
    if (traces.length !== lastRun.traces.length || !lastRun.traces.every(hasSameCode)) {
        return { cause: cell.text === lastRun.text ? 'code' : 'edit' };
    }

    for (const [position, statement] of statements.entries()) {
        const { inputKeys, key } = lastRun.traces[position];
        const input = statement.inputs.find((each, index) => each.statement.key !== inputKeys[index]);
        if (input) return { cause: 'input', name: input.placeholder.name.text };
        const [path] = changedFiles(statement.pin, notebook.world);
        if (path !== undefined) return { cause: 'file', path };
        if (statement.key === key) continue;
        const isReadAnew = statement.pin !== undefined && cell.text === lastRun.text;
        return isReadAnew ? { cause: 'file', path: [...statement.pin.files.keys()][0] } : { cause: 'edit' };
    }
    const inputs = statements
        .flatMap((statement) => statement.inputs)
        .filter(({ statement }) => statement.cell !== cell);
    return lastRun.hadErrors && !errorsAgainstCell(notebook, cell, inputs) ? { cause: 'mended' } : undefined;
}

function stalenessSince(
    { code, files }: Origin,
    statements: readonly Statement[],
    world: World,
): Staleness | undefined {
    if (code !== lineageOf(statements)) return { cause: 'origin' };
    const file = files.find(({ path, stamp }) => world.stampOfFile(path) !== stamp);
    if (file) return { cause: 'file', path: file.path };
    const input = statements.flatMap(({ inputs }) => inputs).find(({ statement }) => statement.followsEffect);
    return input && { cause: 'input', name: input.placeholder.name.text };
}

/** A file that a run reads although the cell that writes it would now write something else. */
export interface StaleWrite {
    readonly writer: Statement;
    readonly path: string;
}

/** Of several statements above a reader that write its file, the last counts. */
export function staleWritesBehind(
    notebook: Notebook,
    readers: ReadonlySet<Statement>,
    running: Cell | undefined,
): StaleWrite[] {
    const lastWriters = new Map<string | undefined, Statement>();
    const found: StaleWrite[] = [];
    const end = [...readers].reduce((last, { cell }) => Math.max(last, notebook.positionOf(cell)! + 1), 0);
    for (const cell of notebook.cells.slice(0, end)) {
        for (const statement of notebook.statementsOf(cell)) {
            for (const path of readers.has(statement) ? statement.reads : []) {
                const writer = lastWriters.get(path);
                if (writer && writer.cell !== running && stalenessOf(notebook, writer.cell))
                    found.push({ writer, path: path! });
            }
            for (const path of statement.writes) lastWriters.set(path, statement);
        }
    }
    return found;
}

/** The stale cells, and those that will be stale once the cells before them in this list have run. */
export function cellsToRefresh(notebook: Notebook): Cell[] {
    const renewed = new Set<Statement>();
    const written = new Set<string>();
    const readsWritten = ({ pin }: Statement): boolean =>
        [...(pin?.files.keys() ?? [])].some((path) => written.has(path));
    const readsRenewed = ({ inputs }: Statement): boolean => inputs.some(({ statement }) => renewed.has(statement));
    const losesOrigin = ({ origin }: Cell, statements: readonly Statement[]): boolean =>
        !!origin && (statements.some(readsRenewed) || origin.files.some(({ path }) => written.has(path)));

    return notebook.cells.filter((cell) => {
        const statements = notebook.statementsOf(cell);
        const willRun =
            stalenessOf(notebook, cell) !== undefined ||
            statements.some(readsWritten) ||
            (cell.lastRun ? statements.some(readsRenewed) : losesOrigin(cell, statements));
        for (const statement of statements) {
            const getsNewPin =
                willRun &&
                (statement.isEffect ||
                    readsWritten(statement) ||
                    changedFiles(statement.pin, notebook.world).length > 0);
            if (getsNewPin || readsRenewed(statement)) renewed.add(statement);
            if (willRun) for (const path of statement.writes) written.add(path);
        }
        return willRun;
    });
}

type ValueState = 'notComputed' | 'current' | 'stale' | 'failed';

/** The states of the statements of a cell, in order. */
export function valueStatesOf(notebook: Notebook, cell: Cell): ValueState[] {
    const { world } = notebook;
    const ranWith = new Set(cell.lastRun?.traces.map(({ key }) => key));
    const outdated = new Map<ReadonlySet<Statement>, boolean>();
    return notebook.statementsOf(cell).map(({ key, readers }, position) => {
        if (isKept(world, key)) {
            if (!outdated.has(readers)) {
                outdated.set(
                    readers,
                    [...readers].some(({ pin }) => changedFiles(pin, world).length > 0),
                );
            }
            return outdated.get(readers) ? 'stale' : 'current';
        }
        if (key !== undefined && key === cell.failedKey) return 'failed';
        return !ranWith.has(key) && position < (cell.lastRun?.traces.length ?? 0) ? 'stale' : 'notComputed';
    });
}
