/** The next step for someone who wrote a construct of another language. */
import type { IToken } from 'chevrotain';
import { endOf, tokenTypes as T } from '../tokens';

const LOOP = 'Work on all rows or values at once, as in `table.filterRows((row) -> row["age"] > 18)`.';
const BRANCH = 'Pick rows with `table.filterRows(...)`, or replace `null` with `value ?: default`.';
const SEGMENT = 'Declare a segment: `segment double(x: Int) -> result: Int { yield result = 2 * x; }`.';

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
    if (touches && found.tokenType === T.string && previous.image === 'f') {
        return 'A text with values in it is a template: it stands in backticks, with each value in braces.';
    }
    if (touches && previous.tokenType === T.number && found.tokenType === T.name) {
        return 'A number holds only digits, as in `1000` or `2.5e3`, and a name cannot start with a digit.';
    }
    if (touches && previous.image === '""' && found.tokenType === T.string) {
        return 'One `"` on each side is enough: a string may span lines.';
    }
    if (previous.image === 'print' && found.tokenType !== T['=']) return 'A call needs parentheses: `print(value);`.';
    if (found.image === '=' && touches && /^[-+*/%]$/.test(previous.image)) {
        return 'A placeholder never changes. Declare a new one, as in `val next = count + 1;`.';
    }
    switch (found.image) {
        case 'for':
        case 'if':
            return `Safe-DS has no \`${found.image}\`. ${foreignStatements.get(found.image)}`;
        case '?':
            return 'Safe-DS has no `a ? b : c`. `value ?: default` replaces `null`, and Shift-Tab shows help.';
        case 'is':
            return 'Compare with `==`, as in `value == null`.';
        case 'in':
            return 'Ask the string or table, as in `name.contains("Mr.")` or `table.hasColumn("age")`.';
        case '=':
            return /[\])]/.test(previous.image) ? 'To compare two values, write `==`.' : undefined;
        default:
            return undefined;
    }
}
