/** The conditional expressions of other languages: `if (c) a else b`, `a if c else b` and `c ? a : b`. */
import type { IToken } from 'chevrotain';
import type { Diagnostic } from '../diagnostic';
import { syntaxError } from '../problems';
import { rangeOf, tokenTypes as T } from '../tokens';

export const CHOICE =
    'With cells, choose a number by `(condition) * 10 + (not condition) * 20`, and a text by ' +
    '`(condition).cast(ColumnType.string()).str.replaceAll("true", "big").str.replaceAll("false", "small")`. ' +
    'With single values, write `{true: a, false: b}[condition]`.';

/** No conditional has more tokens, and looking further would make broken text slow to read. */
export const MAX_CONDITIONAL_TOKENS = 500;

const atoms = [T.name, T.number, T.string, T.true, T.false, T.null, T.wholeTemplate];
const valueStarts = new Set([...atoms, T.templateStart, T['{'], T.else]);
const valueEnds = new Set([...atoms, T.templateStart, T['('], T['['], T['{']]);

export const expressionBounds = new Set([
    ...[T[','], T[';'], T[')'], T[']'], T['}'], T.templateMiddle, T.templateEnd],
    ...[T.val, T.out, T.yield, T.pipeline, T.segment, T.end],
]);

// In `tokens`, an opening bracket stands for all up to its closing one.

/** `if` is a legal name, but no legal expression has two values in a row. */
export function readsAsLeadingIf(tokens: readonly IToken[]): boolean {
    return tokens.some(
        ({ tokenType }, index) => index > 0 && valueStarts.has(tokenType) && valueEnds.has(tokens[index - 1].tokenType),
    );
}

/** Whether a value follows an `else`, and not the block of a statement. */
export function hasElseValue(tokens: readonly IToken[]): boolean {
    return tokens.some(({ image }, index) => image === 'else' && !/^(?:[:{]|if)$/.test(tokens[index + 1]?.image ?? ''));
}

export function conditionalExpression(mark: IToken): Diagnostic {
    const form = mark.image === '?' ? '`condition ? a : b`' : '`if ... else`';
    return syntaxError('conditional', rangeOf(mark), `Safe-DS has no conditional expression, such as ${form}.`, CHOICE);
}
