import { applyEdits, type Diagnostic, type TextEdit } from '@safe-ds-jupyter/language';

/** Applies, in text order, the fixes that touch no earlier one. The others get their turn when the text is checked again. */
export function applyFixes(text: string, diagnostics: readonly Diagnostic[]): { text: string; count: number } {
    // What is said of code with errors may be untrue once they are mended: a name is not unused if its use is misspelt.
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    const fixes = (errors.length > 0 ? errors : diagnostics).flatMap(({ fix }) =>
        fix?.edits.length ? [fix.edits] : [],
    );

    const edits: TextEdit[] = [];
    const isTouched = new Uint8Array(text.length + 1);
    let count = 0;
    for (const fix of fixes) {
        if (fix.some(({ start, end }) => isTouched.subarray(start, end + 1).includes(1))) continue;
        for (const edit of fix) {
            isTouched.fill(1, edit.start, edit.end + 1);
            edits.push(edit);
        }
        count++;
    }
    return { text: applyEdits(text, edits), count };
}
