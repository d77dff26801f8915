import type { TextEdit } from './diagnostic';

/** The edits must not overlap. Insertions at one place keep their order. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
    let result = '';
    let copied = 0;
    for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
        result += text.slice(copied, edit.start) + edit.text;
        copied = edit.end;
    }
    return result + text.slice(copied);
}
