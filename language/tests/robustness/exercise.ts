import assert from 'node:assert';
import { statementsOfCell } from '../../src/binding';
import { compileStatement } from '../../src/codegen';
import { complete, definition, format, hover, references, rename, signatureHelp, typeHints } from '../../src/editor';
import { completeness, type Diagnostic } from '../../src/syntax';
import type { Workspace } from '../../src/workspace';

/** Puts a document through the compiler and every editor service. None may throw, or point outside the text. */
export function exercise(workspace: Workspace, id: string, offset: number): readonly Diagnostic[] {
    const document = workspace.document(id)!;
    const { text, kind } = document;
    const diagnostics = workspace.diagnostics(id);
    for (const statement of statementsOfCell(document)) compileStatement(workspace.checker, statement);

    completeness(text);
    format(text, kind);
    typeHints(workspace, id);
    for (const service of [definition, references, signatureHelp]) service(workspace, id, offset);
    rename(workspace, id, offset, 'renamed');

    const ranges = diagnostics.flatMap(({ range, fix }) => [range, ...(fix?.edits ?? [])]);
    ranges.push(complete(workspace, id, offset).range, hover(workspace, id, offset)?.range ?? document.module);
    for (const { start, end } of ranges) assert(0 <= start && start <= end && end <= text.length, `${start}..${end}`);
    for (const { message } of diagnostics) assert(!/undefined|\[object|``/.test(message), message);
    return diagnostics;
}
