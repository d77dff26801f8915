import { partsOf } from '../../semantics';
import type { Node } from '../../syntax';
import { contentsOf, hasGaps, isNumeric, UNKNOWN_CONTENTS } from '../frames';
import type { Contents, Frame } from '../frames';
import { contentsOfValues, frameOf, itemsOf, scalarOf, textOf, UNKNOWN } from '../knowledge';
import type { Fault, Known, KnownCell } from '../knowledge';
import type { Operand, Problem } from '../problems';
import type { Use } from '../use';
import { fitOfTemporalArithmetic, fitOfTemporalComparison, isTemporal, kindOfTemporalArithmetic } from './temporal';
import type { Fit } from './temporal';

type Kind = Contents['kind'];

export const NUMBERS: readonly Kind[] = ['int', 'float', 'number'];
const COMPARISONS = ['==', '!=', '<', '<=', '>=', '>'];
const LOGIC = ['and', 'or', 'xor'];
const KIND_OF_CLASS: Partial<Record<string, Kind>> = {
    Int: 'int',
    Float: 'float',
    String: 'text',
    Boolean: 'boolean',
    Date: 'date',
    Datetime: 'datetime',
    Time: 'time',
    Duration: 'duration',
};

export function cellIn(frame: Frame, column: string | undefined): KnownCell {
    const contents = column === undefined ? UNKNOWN_CONTENTS : contentsOf(frame, column);
    return { kind: 'cell', contents, column, sources: column === undefined ? [] : [column], faults: [] };
}

export function cellOfRow(use: Use): Known {
    return cellIn(frameOf(use.receiver), textOf(use.argument('name')));
}

export function asCell(known: Known): KnownCell {
    return known.kind === 'cell'
        ? known
        : { kind: 'cell', contents: contentsOfValues([known]), sources: [], faults: [] };
}

function operandOf({ column, contents }: KnownCell): Operand {
    return { name: column, kind: contents.kind };
}

function computed(from: readonly KnownCell[], contents: Contents): KnownCell {
    const sources = [...new Set(from.flatMap((cell) => cell.sources))];
    return { kind: 'cell', contents, sources, faults: gravest(from.flatMap((cell) => cell.faults)) };
}

/** One fault is enough, but a doubtful one must not hide one that fails. */
function gravest(faults: readonly Fault[]): Fault[] {
    const certain = faults.find((fault) => !fault.mayBeSkipped);
    return certain ? [certain] : faults.slice(0, 1);
}

function faulty(from: readonly KnownCell[], problem: Problem, place: Node, mayBeSkipped = false): KnownCell {
    const cell = computed(from, UNKNOWN_CONTENTS);
    return { ...cell, faults: gravest([...cell.faults, { problem, place, mayBeSkipped }]) };
}

function doubtful(cell: KnownCell): KnownCell {
    return { ...cell, faults: cell.faults.map((fault) => ({ ...fault, mayBeSkipped: true })) };
}

/** A gap in any operand is a gap in the result. */
function gapsOf(operands: readonly Contents[]): Contents['missing'] {
    if (operands.some(hasGaps)) return 'some';
    if (operands.some(({ missing }) => missing === 'likely')) return 'likely';
    return operands.every(({ missing }) => missing === 'none') ? 'none' : 'unknown';
}

/** For an operation that may have no result for some values, such as `0 / 0`. */
function orNewGaps(missing: Contents['missing']): Contents['missing'] {
    return missing === 'none' ? 'unknown' : missing;
}

const isText = ({ kind }: Contents): boolean => kind === 'text';

/** Only the pairs that fail for all values. `+` joins text, and Booleans count as numbers. */
function cannotCombine(operator: string, a: Contents, b: Contents): boolean {
    const pairs = (firsts: readonly Kind[], seconds: readonly Kind[]): boolean =>
        (firsts.includes(a.kind) && seconds.includes(b.kind)) || (firsts.includes(b.kind) && seconds.includes(a.kind));
    if (LOGIC.includes(operator)) return pairs(['text', 'float'], ['text', 'float', 'boolean']);
    if (operator === '+' || COMPARISONS.includes(operator)) return pairs(['text'], NUMBERS);
    return pairs(['text'], [...NUMBERS, 'text', 'boolean']);
}

function fitOf(operator: string, a: Contents, b: Contents): Fit {
    if (!isTemporal(a) && !isTemporal(b)) return cannotCombine(operator, a, b) ? 'fails' : 'fits';
    return COMPARISONS.includes(operator)
        ? fitOfTemporalComparison(a.kind, b.kind)
        : fitOfTemporalArithmetic(operator, a.kind, b.kind);
}

function kindOfArithmetic(operator: string, a: Contents, b: Contents): Kind {
    if (isText(a) && isText(b)) return 'text';
    if (!isNumeric(a) || !isNumeric(b)) return kindOfTemporalArithmetic(operator, a.kind, b.kind) ?? 'unknown';
    if (operator === '/' || a.kind === 'float' || b.kind === 'float') return 'float';
    // Mixing signed and unsigned whole numbers can give floats.
    return 'number';
}

/** On whole numbers, these operators work bit by bit. */
function kindOfLogic(a: Contents, b: Contents): Kind {
    if (a.kind === 'boolean' && b.kind === 'boolean') return 'boolean';
    return [a, b].every((side) => isNumeric(side) || side.kind === 'boolean') ? 'number' : 'unknown';
}

/** Polars sees that `x or true` always holds, and that `x == 1 and x == 2` never does. */
function mayBeFolded(operator: string, a: KnownCell, b: KnownCell): boolean {
    if (a.sources.length === 0 || b.sources.length === 0) return true;
    return operator === 'and' && a.sources.some((name) => b.sources.includes(name));
}

/** An infix operator, or the method of `Cell` that stands for it. */
export function combineCells(operator: string, left: Known, right: Known, place: Node): KnownCell {
    const cells = [asCell(left), asCell(right)] as const;
    const [a, b] = [cells[0].contents, cells[1].contents];
    const isMirrored = left.kind !== 'cell' && COMPARISONS.includes(operator);
    const fit = isMirrored ? fitOf(operator, b, a) : fitOf(operator, a, b);
    if (fit !== 'fits') {
        const problem: Problem = { kind: 'unfit operands', operator, operands: cells.map(operandOf) };
        return faulty(cells, problem, place, fit === 'doubtful');
    }
    if (COMPARISONS.includes(operator)) {
        // `== null` asks whether a value is missing.
        const isAgainstNull = [left, right].some((side) => scalarOf(side) === null);
        const cell = computed(cells, { kind: 'boolean', missing: isAgainstNull ? 'unknown' : gapsOf([a, b]) });
        if (![a, b].some(isText) || ![a, b].some(({ kind }) => kind === 'boolean')) return cell;
        // This runs, with the Boolean as the text "true" or "false", so it is never more than a warning.
        const problem: Problem = { kind: 'text against Boolean', operands: cells.map(operandOf) };
        return { ...cell, faults: gravest([...cell.faults, { problem, place, mayBeSkipped: true }]) };
    }
    if (LOGIC.includes(operator)) {
        const cell = computed(cells, { kind: kindOfLogic(a, b), missing: 'unknown' });
        return mayBeFolded(operator, ...cells) ? doubtful(cell) : cell;
    }
    const kind = kindOfArithmetic(operator, a, b);
    const gaps = kind === 'unknown' || operator === 'pow' ? 'unknown' : gapsOf([a, b]);
    // Any float may lead to NaN, which becomes a missing value, as a whole number modulo zero does.
    const isTotal = kind === 'text' || (a.kind === 'int' && b.kind === 'int' && operator !== '/' && operator !== '%');
    return computed(cells, { kind, missing: isTotal ? gaps : orNewGaps(gaps) });
}

export function negateCell(operator: 'not' | '-', operand: Known, place: Node): KnownCell {
    const cell = asCell(operand);
    const { kind, missing } = cell.contents;
    if (kind === 'text') {
        const result = faulty([cell], { kind: 'unfit operands', operator, operands: [operandOf(cell)] }, place);
        // `not` converts each value to a Boolean, so it passes in a table without rows.
        return operator === 'not' ? doubtful(result) : result;
    }
    if (operator === 'not') return computed([cell], { kind: 'boolean', missing });
    return computed([cell], isNumeric(cell.contents) || kind === 'duration' ? { kind, missing } : UNKNOWN_CONTENTS);
}

export const infix =
    (operator: string) =>
    (use: Use): Known => {
        const cell = combineCells(operator, use.receiver, use.argument('other'), use.place);
        const keepsGaps =
            !use.arguments.has('propagateMissingValues') || scalarOf(use.argument('propagateMissingValues'));
        return keepsGaps ? cell : { ...cell, contents: { ...cell.contents, missing: 'unknown' } };
    };

/** What a stub that gives `Cell<Int?>`, say, promises. */
function declaredKind(use: Use): Kind {
    const [element] = partsOf(use.resultType());
    return (element?.kind === 'class' && KIND_OF_CLASS[element.declaration.name.text]) || 'unknown';
}

/** `Cell.date` and the like. */
export function cellFromParts(use: Use): Known {
    return computed([...use.arguments.values()].map(asCell), { kind: declaredKind(use), missing: 'unknown' });
}

/** A value that cannot be converted is an error, so no gap is added. */
export function cast(use: Use): Known {
    const [cell, type] = [asCell(use.receiver), use.argument('type')];
    const contents = type.kind === 'column type' ? { kind: type.of, missing: cell.contents.missing } : UNKNOWN_CONTENTS;
    return computed([cell], contents);
}

export function firstNotNull(use: Use): Known {
    const cells = itemsOf(use.argument('cells')).map(asCell);
    const all = cells.map(({ contents }) => contents);
    if (all.length === 0) return UNKNOWN;
    const kind = all.every(isText) ? 'text' : all.every(isNumeric) ? 'number' : 'unknown';
    return computed(cells, { kind, missing: 'unknown' });
}

/** A method of `cell.str`, `cell.dt`, `cell.dur` or `cell.math`, which fails on cells of the kinds in `refused`. */
export const cellMethod =
    (needed: string, refused: readonly Kind[]) =>
    (use: Use): Known => {
        const cell = asCell(use.receiver);
        if (refused.includes(cell.contents.kind)) {
            return faulty(
                [cell],
                { kind: 'unfit cell', operation: use.name, needed, cell: operandOf(cell) },
                use.place,
            );
        }
        if (needed !== 'numbers') return computed([cell], { kind: declaredKind(use), missing: 'unknown' });
        return computed(
            [cell],
            isNumeric(cell.contents) ? { kind: 'number', missing: orNewGaps(cell.contents.missing) } : UNKNOWN_CONTENTS,
        );
    };

/** `dur.abs` takes numbers too. */
export function absoluteDuration(use: Use): Known {
    const cell = asCell(use.receiver);
    if (cell.contents.kind === 'duration')
        return computed([cell], { kind: 'duration', missing: cell.contents.missing });
    return cellMethod('numbers', ['text', 'boolean'])(use);
}

/** Calls the lambda in `parameter`, and reports what is wrong with its cell. `column` is where the cell goes. */
export function computeCell(use: Use, parameter: string, inputs: Known[], column?: string): KnownCell {
    const result = use.invoke(use.argument(parameter), ...inputs);
    const cell = asCell(result.kind === 'cell' ? result : UNKNOWN);
    for (const fault of cell.faults) use.reportWhenComputed(fault, column);
    return cell;
}

export function checkPredicate(use: Use, cell: KnownCell, isCertain = true): void {
    if (['boolean', 'unknown', 'other', 'null'].includes(cell.contents.kind)) return;
    const lambda = use.placeOf('predicate');
    const place = lambda.kind === 'ExpressionLambda' ? lambda.result : lambda;
    use.report({ kind: 'not a predicate', cell: operandOf(cell) }, place, isCertain);
}

/** Where rows are only counted, the library takes numbers for truth values, and fails on text alone. */
export function countWhere(use: Use, input: Known, { isKnownToHaveRows }: Pick<Frame, 'isKnownToHaveRows'>): void {
    const cell = computeCell(use, 'predicate', [input]);
    if (isText(cell.contents)) checkPredicate(use, cell, isKnownToHaveRows);
}
