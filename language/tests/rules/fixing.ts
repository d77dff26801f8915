import { applyEdits } from '../../src/syntax';
import type { Diagnostic } from '../../src/syntax';
import type { Workspace } from '../../src/workspace';

/** No chain of fixes, each uncovering the next, is anywhere near this long. */
const MAX_ROUNDS = 20;

function withText(workspace: Workspace, id: string, text: string): readonly Diagnostic[] {
    if (workspace.document(id)!.kind === 'cell') workspace.setCell(id, text);
    else workspace.setFile(id, text);
    return workspace.diagnostics(id);
}

/** Expects that each fix removes its diagnostic and breaks no syntax, and that fixing again and again comes to an end. */
export function expectSoundFixes(workspace: Workspace, id: string): void {
    const original = workspace.document(id)!.text;
    const before = workspace.diagnostics(id);
    const syntaxErrors = (all: readonly Diagnostic[]) => all.filter(({ code }) => code.startsWith('syntax/')).length;
    for (const { code, message, fix } of before.filter((diagnostic) => diagnostic.fix)) {
        const alike = (all: readonly Diagnostic[]) =>
            all.filter((it) => it.code === code && it.message === message).length;
        const text = applyEdits(original, fix!.edits);
        const after = withText(workspace, id, text);
        expect({ text, left: alike(after) < alike(before) ? undefined : message }).toEqual({ text });
        expect(syntaxErrors(after)).toBeLessThanOrEqual(syntaxErrors(before));
    }

    let text = original;
    for (let round = 0; ; round++) {
        const fix = withText(workspace, id, text).find((diagnostic) => diagnostic.fix)?.fix;
        if (!fix) break;
        expect(round).toBeLessThan(MAX_ROUNDS);
        text = applyEdits(text, fix.edits);
    }
    withText(workspace, id, original);
}
