// What the kernel knows, in the terms of the extension's messages.
import {
    linesOf,
    typeHints,
    type Diagnostic,
    type Location,
    type Placeholder,
    type TypeHint,
    type Workspace,
} from '@safe-ds-jupyter/language';
import { clientIdOf, placeholdersOf, stalenessOf, valueStatesOf, type Cell, type Staleness } from '../notebook';
import type { Summary } from '../runner';
import type { Session } from '../session';
import type * as Message from './messages';

export function stateOf(session: Session, cell: Cell): Message.CellState {
    const { notebook, workspace, runner, computing } = session;
    const diagnostics = notebook.diagnosticsOf(cell.id);
    const states = valueStatesOf(notebook, cell);
    const hints = typeHints(workspace, cell.id);
    const types = new Map(hints.map(({ placeholder, text }) => [placeholder, text]));
    const summaries = new Map<Placeholder, Summary | undefined>();

    const placeholders = notebook.statementsOf(cell).flatMap((statement, position) => {
        const kept = statement.key === undefined ? undefined : runner.kept.get(statement.key);
        const isRunning = computing?.statement.cell === cell && computing.statement.key === statement.key && !kept;
        return placeholdersOf(statement).map(({ placeholder, index }): Message.Placeholder => {
            const { text: name, start, end } = placeholder.name;
            const summary = kept?.summaries[index];
            summaries.set(placeholder, summary);
            return {
                name,
                range: { start, end },
                type: types.get(placeholder) ?? 'unknown',
                state: isRunning ? 'running' : states[position],
                value: summary && { handle: { key: statement.key!, index }, text: summary.text, seconds: kept.seconds },
            };
        });
    });

    const staleness = stalenessOf(notebook, cell);
    return {
        id: clientIdOf(cell.id)!,
        text: cell.text,
        diagnostics: diagnosticsOf(workspace, diagnostics),
        placeholders: placeholders.filter(({ name }) => name !== ''),
        hints: hints.map((hint) => hintOf(hint, summaries.get(hint.placeholder))),
        stale: staleness ? explain(staleness) : null,
    };
}

/** The number of a table's columns is mostly known before it is computed, and that of its rows afterwards. */
export function hintOf({ offset, text, columnCount }: TypeHint, summary?: Summary): Message.Hint {
    const table = summary?.kind === 'table' ? summary.table : undefined;
    if (typeof table?.rowCount === 'number') {
        return { offset, text: `${text} ${table.rowCount.toLocaleString('en')} × ${table.columns.length}` };
    }
    return { offset, text: columnCount === undefined ? text : `${text} ? × ${columnCount}` };
}

function explain(staleness: Staleness): string {
    switch (staleness.cause) {
        case 'edit':
            return 'The cell was edited after it ran.';
        case 'code':
            return 'Code that the cell uses has changed.';
        case 'input':
            return `\`${staleness.name}\` has changed.`;
        case 'file':
            return staleness.path === undefined
                ? 'A file that it read has changed.'
                : `The file "${staleness.path}" has changed.`;
        case 'origin':
            return 'The cell, or code that it uses, has changed since this output was made.';
        case 'mended':
            return 'The error has been mended.';
    }
}

export function runningStatementOf({ computing }: Session): Message.RunningStatement | null {
    const cell = computing && clientIdOf(computing.statement.cell.id);
    if (!computing || cell === undefined) return null;
    const { start, end } = computing.statement.node;
    return { cell, range: { start, end }, seconds: (performance.now() - computing.since) / 1000 };
}

/** Nobody reads more, and an editor that is sent thousands of them stalls. */
const MAX_DIAGNOSTICS = 200;
const URGENCY = { error: 0, warning: 1, info: 2 };

export function diagnosticsOf(workspace: Workspace, diagnostics: readonly Diagnostic[]): Message.Diagnostic[] {
    const isTooMany = diagnostics.length > MAX_DIAGNOSTICS;
    const shown = isTooMany
        ? diagnostics.toSorted((a, b) => URGENCY[a.severity] - URGENCY[b.severity]).slice(0, MAX_DIAGNOSTICS)
        : diagnostics;
    return shown.map(({ code, severity, range, message, help, fix, related = [] }) => ({
        code,
        severity,
        range: rangeOf(range),
        message,
        help,
        fix: fix && { title: fix.title, edits: fix.edits.map((edit) => ({ ...rangeOf(edit), text: edit.text })) },
        related: related.flatMap((other) => {
            const place = placeOf(workspace, other);
            return place ? { message: other.message, place } : [];
        }),
    }));
}

/** Nothing for a place that the editor cannot open. */
export function placeOf(workspace: Workspace, { documentId, range }: Location): Message.Place | undefined {
    const document = workspace.document(documentId);
    if (!document || workspace.checker.binder.isLibrary(document.module)) return undefined;
    if (document.kind !== 'cell') {
        return { kind: 'file', path: documentId, range: rangeOf(range), ...linesOf(document).positionAt(range.start) };
    }
    const cell = clientIdOf(documentId);
    return cell === undefined ? undefined : { kind: 'cell', cell, range: rangeOf(range) };
}

/** A range may be a whole syntax node. */
export function rangeOf({ start, end }: Location['range']): Location['range'] {
    return { start, end };
}
