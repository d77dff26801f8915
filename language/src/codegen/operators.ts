import type { Checker } from '../semantics';
import type { Expression, Infix, InfixOperator, Prefix } from '../syntax';
import { atLeast, callOf, compose, NONE, Precedence, primary, type Code } from './code';
import type { Context } from './context';

/** `&` and `|` evaluate both sides, and work on Booleans and on cells. */
const NATIVE: Partial<Record<InfixOperator, [string, Precedence]>> = {
    or: ['|', Precedence.Or],
    and: ['&', Precedence.And],
    '+': ['+', Precedence.Sum],
    '-': ['-', Precedence.Sum],
    '*': ['*', Precedence.Product],
    '/': ['/', Precedence.Product],
    '%': ['%', Precedence.Product],
};

export function translateInfix(infix: Infix, context: Context): Code {
    const { program, body, translate } = context;
    const { operator } = infix;
    const [left, right] = body.inOrder([infix.left, infix.right], (operand) => translate(operand, context));

    if (operator === '?:') return program.callSupport('or_else', left, right);
    if (comparesCellWithNull(program.checker, infix)) return translateNullTest(infix, [left, right], context);

    const isIdentity = operator === '===' || operator === '!==';
    if (isIdentity || ((operator === '==' || operator === '!=') && !hasNativeEquality(program.checker, infix))) {
        const test = program.callSupport(isIdentity ? 'identical' : 'equal', left, right);
        return operator.startsWith('!') ? compose(Precedence.Not, 'not ', test) : test;
    }

    const [symbol, precedence] = NATIVE[operator] ?? [operator, Precedence.Comparison];
    // Python would chain `a < b == c`.
    const leftPrecedence = precedence === Precedence.Comparison ? precedence + 1 : precedence;
    return compose(precedence, atLeast(leftPrecedence, left), ` ${symbol} `, atLeast(precedence + 1, right));
}

export function translatePrefix({ operator, operand }: Prefix, context: Context): Code {
    const { program, translate } = context;
    const code = translate(operand, context);
    if (operator === '-') return compose(Precedence.Unary, '-', atLeast(Precedence.Unary, code));
    if (isCell(program.checker, operand)) return compose(Precedence.Unary, '~', atLeast(Precedence.Unary, code));
    if (isA(program.checker, operand, 'Boolean')) return compose(Precedence.Not, 'not ', atLeast(Precedence.Not, code));
    return program.callSupport('logical_not', code);
}

/** Python's own `==` takes `true` for `1`, also inside lists and maps. */
function hasNativeEquality(checker: Checker, infix: Infix): boolean {
    const operands = [infix.left, infix.right];
    const classes = ['Number', 'String', 'Boolean'] as const;
    return (
        [infix, ...operands].some((expression) => isCell(checker, expression)) ||
        classes.some((name) => operands.every((operand) => isA(checker, operand, name)))
    );
}

/** Whether this is `==` or `!=` between a cell and a value that may be `null`, which the reference leaves missing. */
export function comparesCellWithNull(checker: Checker, { left, operator, right }: Infix): boolean {
    if (operator !== '==' && operator !== '!=') return false;
    const [other, second] = [left, right].filter((operand) => !isCell(checker, operand));
    return other !== undefined && second === undefined && checker.canBeNull(checker.typeOf(other));
}

/** With `null`, the library's own operators would give a missing value in every row. */
function translateNullTest({ left, operator }: Infix, operands: readonly Code[], { program, body }: Context): Code {
    const isCellFirst = isCell(program.checker, left);
    const isLiteral = operands[isCellFirst ? 1 : 0] === NONE;
    const ready = isLiteral ? operands : operands.map((operand) => body.intoVariable(operand));
    const [cell, other] = isCellFirst ? ready : ready.toReversed();
    const method = primary(atLeast(Precedence.Primary, cell), operator === '==' ? '.eq' : '.neq');
    return callOf(method, [other, ['propagate_missing_values=', isLiteral ? 'False' : [other, ' is not None']]]);
}

function isCell(checker: Checker, expression: Expression): boolean {
    return checker.asInstanceOf(checker.typeOf(expression), 'Cell') !== undefined;
}

function isA(checker: Checker, expression: Expression, name: 'Number' | 'String' | 'Boolean'): boolean {
    return checker.isSubtype(checker.typeOf(expression), checker.coreType(name));
}
