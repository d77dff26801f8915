import { statementsOfCell } from '../binding';
import { compileStatement } from '../codegen';
import type { SourceDocument } from '../syntax';
import type { Workspace } from '../workspace';
import { notesOnAdditions } from './additions';
import { wrapProse } from './long-lines';
import type { Exported, ExportError, NotebookCell, Section } from './notebook';
import { notebookToPython } from './to-python';
import { notebookToSds } from './to-sds';

/** `cells` are in page order, as in the workspace. `title` is the notebook's file name without its extension. */
export function exportNotebook(
    workspace: Workspace,
    cells: readonly NotebookCell[],
    format: 'sds' | 'python',
    title: string,
): Exported {
    const { checker } = workspace;
    const sections = cells
        .filter(({ text }) => text.trim() !== '')
        .flatMap(({ kind, id, text }): Section | [] =>
            kind === 'code'
                ? (workspace.document(id) ?? [])
                : kind === 'markdown'
                  ? wrapProse(text.trimEnd())
                  : text.trimEnd(),
        );
    const documents = sections.filter((section) => typeof section !== 'string');

    const errors = errorsInCode(workspace, documents);
    if (errors.length > 0) return { errors };
    const files = filesReachedBy(workspace, documents);
    const fileErrors = errorsInCode(workspace, files);
    if (fileErrors.length > 0) return { errors: fileErrors };

    if (format === 'python') return { text: notebookToPython(checker, sections, title), notes: [] };
    return {
        text: notebookToSds(checker, sections, title),
        notes: notesOnAdditions(checker, [...documents, ...files]),
    };
}

/** Without the mistakes with data, which depend on the files of the moment. */
export function errorsInCode(workspace: Workspace, documents: readonly SourceDocument[]): ExportError[] {
    return documents.flatMap(({ id: documentId }) =>
        workspace
            .diagnostics(documentId)
            .filter(({ severity, code }) => severity === 'error' && !code.startsWith('data/'))
            .map((diagnostic) => ({ documentId, diagnostic })),
    );
}

function filesReachedBy({ checker }: Workspace, documents: readonly SourceDocument[]): SourceDocument[] {
    const reached = documents
        .flatMap(statementsOfCell)
        .flatMap((statement) => compileStatement(checker, statement).reached);
    return [...new Set(reached.map((declaration) => checker.binder.documentOf(declaration)))].filter(
        ({ kind }) => kind !== 'cell',
    );
}
