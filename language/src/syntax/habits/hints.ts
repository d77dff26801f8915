/** The next step for someone who wrote a construct of another language. */
import type { IToken } from 'chevrotain';
import type { Assignee } from '../ast';
import { quoted } from '../problems';
import { isKeyword } from '../spelling';
import { endOf, tokenTypes as T } from '../tokens';

const LOOP = 'Work on all rows or values at once, as in `table.filterRows((row) -> row["age"] > 18)`.';
const BRANCH = 'Pick rows with `table.filterRows(...)`, or replace `null` with `value ?: default`.';
const SEGMENT = 'Declare a segment: `segment double(x: Int) -> result: Int { yield result = 2 * x; }`.';

export const DOCUMENTATION = 'To see the documentation of a name, put the cursor on it and press Shift-Tab.';

/** By the word that starts them. Each is a legal name, so the parser looks at what follows. */
export const foreignStatements = new Map([
    ['def', SEGMENT],
    ['function', SEGMENT],
    ['return', 'A segment names its results after `->`, and assigns each with `yield result = value;`.'],
    ['if', BRANCH],
    ['elif', BRANCH],
    ['for', LOOP],
    ['while', LOOP],
    ['try', 'An error ends the run, and the statements before it keep their values.'],
    ['with', 'Read a file in one call, as in `Table.fromCsvFile("data.csv")`.'],
    ['del', 'Values never change. Make a new one, as in `val smaller = table.removeColumns("id");`.'],
]);

export function hintFor(previous: IToken, found: IToken): string | undefined {
    const touches = endOf(previous) === found.startOffset;

    if (touches && previous.tokenType === T.number && found.tokenType === T.name) {
        return 'A number holds only digits, as in `1000` or `2.5e3`, and a name cannot start with a digit.';
    }
    if (touches && previous.image === '""' && found.tokenType === T.string) {
        return 'One `"` on each side is enough: a string may span lines.';
    }
    if (previous.image === 'print' && found.tokenType !== T['=']) return 'A call needs parentheses: `print(value);`.';
    if (touches && previous.image === '<' && found.image === '>')
        return 'To ask whether two values differ, write `!=`.';
    if (previous.tokenType === T.name && found.tokenType === T.name) {
        if (previous.image === 'new') return 'Leave out `new`: calling a class makes an instance of it.';
        if (isKeyword(previous.image.toLowerCase())) {
            return `Keywords are written in lower case: ${quoted(previous.image.toLowerCase())}.`;
        }
        if (/^(?:Int|Float|String|Boolean|Table)$/.test(previous.image)) {
            return `The type stands after the name and a colon: ${quoted(`${found.image}: ${previous.image}`)}.`;
        }
    }
    if (touches && /^(?:[-+*/%]=|\+\+)$/.test(previous.image + found.image)) {
        return 'A placeholder never changes. Declare a new one, as in `val next = count + 1;`.';
    }
    switch (found.image) {
        case 'for':
        case 'if':
            return `Safe-DS has no \`${found.image}\`. ${foreignStatements.get(found.image)}`;
        case '?':
            return touches ? DOCUMENTATION : 'Safe-DS has no `a ? b : c`. `value ?: default` replaces `null`.';
        case 'is':
            return 'Compare with `==`, as in `value == null`.';
        case 'in':
            return 'Compare with each value, as in `x == 1 or x == 2`, or ask a string or table: `name.contains("Mr.")`, `table.hasColumn("age")`.';
        case '=':
            return /[\])]/.test(previous.image) ? 'To compare two values, write `==`.' : undefined;
        default:
            return undefined;
    }
}

/** For an assignment in which `found` stands where the `=` belongs. */
export function assignmentHint(last: Assignee, found: IToken): string {
    if (last.kind === 'Yield' || last.kind === 'LambdaResult') {
        return 'A value is handed out under the name of a result, as in `yield result = value;`.';
    }
    return /^(?:[-.]|\w+)$/.test(found.image) && !isKeyword(found.image)
        ? 'A name is one word, without spaces, dots or hyphens, as in `val trainingSet = ...;`.'
        : 'A placeholder gets its value at once, as in `val count = 1;`.';
}
