import type { InfixOperator } from '../syntax';
import type { Scalar } from './types';
import { isNull, scalar, UNKNOWN_VALUE } from './values';
import type { ScalarValue, Value } from './values';

/** Squaring doubles the length of an `Int`. Larger ones are left to the run. */
const MAX_FOLDED_INT = 1n << 4096n;

type Numeric = bigint | number;

function numberIn(value: Value): Numeric | undefined {
    if (value.kind !== 'scalar') return undefined;
    return typeof value.value === 'bigint' || typeof value.value === 'number' ? value.value : undefined;
}

function booleanIn(value: Value): boolean | undefined {
    return value.kind === 'scalar' && typeof value.value === 'boolean' ? value.value : undefined;
}

function known(result: Scalar | undefined): Value {
    return result === undefined ? UNKNOWN_VALUE : scalar(result);
}

function negated(result: boolean | undefined): boolean | undefined {
    return result === undefined ? undefined : !result;
}

export function foldPrefix(operator: 'not' | '-', operand: Value): Value {
    if (operator === 'not') return known(negated(booleanIn(operand)));
    const number = numberIn(operand);
    return known(number === undefined ? undefined : -number);
}

/** Gives exactly what Python gives, and is unknown wherever Python fails or might differ. */
export function foldInfix(operator: InfixOperator, left: Value, right: Value): Value {
    switch (operator) {
        case 'and':
        case 'or': {
            const first = booleanIn(left);
            if (first === undefined) return UNKNOWN_VALUE;
            return first === (operator === 'or') ? left : known(booleanIn(right));
        }
        case '?:':
            return isNull(left) ? right : left;
        case '==':
            return known(areEqual(left, right));
        case '!=':
            return known(negated(areEqual(left, right)));
        case '===':
            return known(areIdentical(left, right));
        case '!==':
            return known(negated(areIdentical(left, right)));
    }
    const [a, b] = [numberIn(left), numberIn(right)];
    if (a === undefined || b === undefined) return UNKNOWN_VALUE;
    switch (operator) {
        case '<':
            return scalar(a < b);
        case '<=':
            return scalar(a <= b);
        case '>=':
            return scalar(a >= b);
        case '>':
            return scalar(a > b);
        default:
            return known(
                typeof a === 'bigint' && typeof b === 'bigint' ? ofInts(operator, a, b) : ofFloats(operator, a, b),
            );
    }
}

type Arithmetic = '+' | '-' | '*' | '/' | '%';

function ofInts(operator: Arithmetic, a: bigint, b: bigint): Numeric | undefined {
    if (operator === '/') {
        // Python rounds the exact quotient, which a division of floats does only if both convert exactly.
        const areExact = Number.isSafeInteger(Number(a)) && Number.isSafeInteger(Number(b));
        return areExact ? ofFloats('/', a, b) : undefined;
    }
    if (operator === '%') return b === 0n ? undefined : ((a % b) + b) % b;
    const result = operator === '+' ? a + b : operator === '-' ? a - b : a * b;
    return -MAX_FOLDED_INT < result && result < MAX_FOLDED_INT ? result : undefined;
}

function ofFloats(operator: Arithmetic, left: Numeric, right: Numeric): number | undefined {
    const [a, b] = [Number(left), Number(right)];
    const result = { '+': a + b, '-': a - b, '*': a * b, '/': a / b, '%': floatModulo(a, b) }[operator];
    return [a, b, result].every(Number.isFinite) ? result : undefined;
}

/** The result has the sign of the divisor, even when it is zero. */
function floatModulo(a: number, b: number): number {
    const remainder = a % b;
    if (remainder === 0) return b < 0 ? -0 : 0;
    return remainder < 0 === b < 0 ? remainder : remainder + b;
}

/** Undefined if only the run can tell. */
export function areEqual(left: Value, right: Value): boolean | undefined {
    if (left.kind === 'scalar' && right.kind === 'scalar') return areEqualScalars(left, right);
    if (left.kind === 'list' && right.kind === 'list') {
        if (left.items.length !== right.items.length) return false;
        const pairs = left.items.map((item, index) => areEqual(item, right.items[index]!));
        return pairs.includes(false) ? false : pairs.includes(undefined) ? undefined : true;
    }
    const isData = ({ kind }: Value): boolean => kind === 'scalar' || kind === 'list' || kind === 'map';
    return isData(left) && isData(right) && left.kind !== right.kind ? false : undefined;
}

/** An `Int` can equal a `Float`, but `true` is not 1. */
function areEqualScalars(left: ScalarValue, right: ScalarValue): boolean {
    const [a, b] = [numberIn(left), numberIn(right)];
    return a !== undefined && b !== undefined ? a <= b && a >= b : left.value === right.value;
}

function areIdentical(left: Value, right: Value): boolean | undefined {
    return left.kind === 'scalar' && right.kind === 'scalar' ? left.value === right.value : undefined;
}
