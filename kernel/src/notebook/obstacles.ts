import type { Diagnostic, SourceDocument } from '@safe-ds-jupyter/language';
import type { Cell } from './cell';
import type { Notebook } from './notebook';
import { walkInputs, type Input, type Statement } from './statement';
import { isKept } from './world';

/** Why nothing can run. */
export type Obstacle =
    /** `need` is the name through which a run depends on the document, where one can be told. */
    | { kind: 'errors'; document: SourceDocument; errors: readonly Diagnostic[]; need?: string }
    /** The result of an effect in another cell is lacking. */
    | { kind: 'effect'; input: Input };

function errorsIn(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    return diagnostics.filter(({ severity }) => severity === 'error');
}

/** The statements that depend on nothing broken. An edit makes new statements, so that it needs no clearing. */
const sound = new WeakSet<Statement>();

/** The errors that keep a cell from running: its own, or else those of what it needs. */
export function errorsAgainstCell(notebook: Notebook, cell: Cell, inputs: readonly Input[]): Obstacle | undefined {
    const { workspace } = notebook;
    const errors = errorsIn(notebook.diagnosticsOf(cell.id));
    const own = workspace.document(cell.id)!;
    if (errors.length > 0) return { kind: 'errors', document: own, errors };

    const reached = notebook.statementsOf(cell).flatMap(({ documents }) => documents);
    const others = [...new Set([...workspace.documentsReadBy(cell.id), ...reached])].filter((other) => other !== own);
    for (const document of others) {
        const errors = blockingErrors(notebook, document);
        if (errors.length === 0) continue;
        const names = [...workspace.outsideNamesOf(cell.id)];
        const need = names.find(([, declaration]) => declaration?.module === document.module)?.[0];
        return { kind: 'errors', document, errors, need };
    }
    return errorsBehind(notebook, inputs);
}

/** The errors in the topmost broken document that the inputs depend on. */
export function errorsBehind(notebook: Notebook, inputs: readonly Input[]): Obstacle | undefined {
    const behind: Input[] = [];
    walkInputs(inputs, (input) => !sound.has(input.statement) && behind.push(input) > 0);

    const checked = new Set<SourceDocument>();
    for (const { statement, placeholder } of behind.sort((a, b) => a.statement.serial - b.statement.serial)) {
        for (const document of statement.documents) {
            const errors = checked.has(document) ? [] : blockingErrors(notebook, document);
            if (errors.length > 0) return { kind: 'errors', document, errors, need: placeholder.name.text };
            checked.add(document);
        }
        sound.add(statement);
    }
    return undefined;
}

/** A mistake with data counts only in a statement that has no value: a file may have changed since it was read. */
function blockingErrors(notebook: Notebook, { id }: SourceDocument): Diagnostic[] {
    const cell = notebook.cell(id);
    const statements = cell ? notebook.statementsOf(cell) : [];
    return errorsIn(notebook.diagnosticsOf(id)).filter(
        ({ code, range }) =>
            !code.startsWith('data/') ||
            statements.some(
                ({ node, key }) => node.start <= range.start && range.end <= node.end && !isKept(notebook.world, key),
            ),
    );
}
