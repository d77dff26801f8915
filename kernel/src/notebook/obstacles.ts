import { hasSyntaxErrors, type Diagnostic, type SourceDocument } from '@safe-ds-jupyter/language';
import type { Cell } from './cell';
import type { Notebook } from './notebook';
import { walkInputs, type Input, type Statement } from './statement';
import { isKept } from './world';

export interface Fault {
    readonly document: SourceDocument;
    readonly errors: readonly Diagnostic[];
    /** The name through which a run depends on the document, where one can be told. */
    readonly need?: string;
}

/** Why nothing can run. */
export type Obstacle =
    /** A cause stands before what may follow from it. */
    | { kind: 'errors'; faults: readonly Fault[] }
    /** The result of an effect in another cell is lacking. */
    | { kind: 'effect'; input: Input };

/** The statements that depend on nothing broken. An edit makes new statements, so that it needs no clearing. */
const sound = new WeakSet<Statement>();

/** The errors that keep a cell from running: those of what it needs, and its own. */
export function errorsAgainstCell(notebook: Notebook, cell: Cell, inputs: readonly Input[]): Obstacle | undefined {
    const errors = errorsIn(notebook.diagnosticsOf(cell.id));
    const own = errors.length > 0 ? { document: notebook.workspace.document(cell.id)!, errors } : undefined;
    return obstacleOf(notebook, [faultBehind(notebook, inputs) ?? faultInSources(notebook, cell), own]);
}

export function errorsAgainstInputs(notebook: Notebook, inputs: readonly Input[]): Obstacle | undefined {
    return obstacleOf(notebook, [faultBehind(notebook, inputs)]);
}

function obstacleOf(notebook: Notebook, found: readonly (Fault | undefined)[]): Obstacle | undefined {
    const faults = found.flatMap((fault) => (fault ? [...lostDeclaration(notebook, fault), fault] : []));
    const distinct = new Map(faults.map((fault) => [fault.document, fault]));
    return distinct.size > 0 ? { kind: 'errors', faults: [...distinct.values()] } : undefined;
}

/** In the topmost broken document that the inputs depend on. */
function faultBehind(notebook: Notebook, inputs: readonly Input[]): Fault | undefined {
    const behind: Input[] = [];
    walkInputs(inputs, (input) => !sound.has(input.statement) && behind.push(input) > 0);

    const checked = new Set<SourceDocument>();
    for (const { statement, placeholder } of behind.sort((a, b) => a.statement.serial - b.statement.serial)) {
        for (const document of statement.documents) {
            const errors = checked.has(document) ? [] : blockingErrors(notebook, document);
            if (errors.length > 0) return { document, errors, need: placeholder.name.text };
            checked.add(document);
        }
        sound.add(statement);
    }
    return undefined;
}

/** In the documents whose imports, segments, aliases and stubs the cell uses. */
function faultInSources(notebook: Notebook, cell: Cell): Fault | undefined {
    const { workspace } = notebook;
    const reached = notebook.statementsOf(cell).flatMap(({ documents }) => documents);
    for (const document of new Set([...workspace.documentsReadBy(cell.id), ...reached])) {
        const errors = document.id === cell.id ? [] : blockingErrors(notebook, document);
        if (errors.length === 0) continue;
        const names = [...workspace.outsideNamesOf(cell.id)];
        return {
            document,
            errors,
            need: names.find(([, declaration]) => declaration?.module === document.module)?.[0],
        };
    }
    return undefined;
}

/** A name may seem undeclared only because a syntax error elsewhere has swallowed its declaration. */
function lostDeclaration({ workspace }: Notebook, { document, errors }: Fault): Fault[] {
    const names = errors
        .filter(({ code }) => code === 'name/unresolved' || code.startsWith('import/'))
        .map(({ range }) => document.text.slice(range.start, range.end))
        .filter((name) => /^\w+$/.test(name));
    if (names.length === 0) return [];

    const declaration = new RegExp(`\\b(?:val|segment|typealias|fun|class|enum|package)\\s+(${names.join('|')})\\b`);
    const documents = workspace.documents();
    for (const other of documents.slice(0, documents.indexOf(document)).reverse()) {
        const need = hasSyntaxErrors(other) ? declaration.exec(other.text)?.[1] : undefined;
        if (need) return [{ document: other, errors: errorsIn(other.diagnostics), need }];
    }
    return [];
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

function errorsIn(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    return diagnostics.filter(({ severity }) => severity === 'error');
}
