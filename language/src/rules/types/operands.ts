/** The operands of operators, indexed accesses, casts and collection literals. */
import { isFullyKnown, stringOf } from '../../semantics';
import type { Checker, CoreClass, Type } from '../../semantics';
import { enclosing, quoted, replacement } from '../../syntax';
import type { Cast, Expression, IndexedAccess, Infix, Node, Prefix } from '../../syntax';
import {
    isA,
    isIndexable,
    isLibraryClass,
    operandsOfChain,
    rowInScope,
    stemsFromMistake,
    whenPresent,
} from '../questions';
import type { Advice, Finding, RuleContext } from '../rule';
import { templateAdvice } from '../templates';
import { capitalized, describeNeeded, describeType, excerpt } from '../wording';
import { mismatchOf, whatItIs } from './assignability';
import { constantsAdvice, isCell, isTemporal, temporalTextAdvice } from './cell-advice';
import { adviceOnMismatch, adviceOnResults } from './mismatch-advice';

const logical = new Set(['and', 'or', 'not']);
const ordering = new Set(['<', '<=', '>=', '>']);
const takesAnything = new Set(['==', '!=', '===', '!==', '?:']);

function accepts(operand: Expression, needed: CoreClass, checker: Checker): boolean {
    return isA(checker, checker.typeOf(operand), needed, 'Cell');
}

function isBesideCell({ parent }: Expression, checker: Checker): boolean {
    return parent?.kind === 'Infix' && (isCell(parent.left, checker) || isCell(parent.right, checker));
}

function operandAdvice(operand: Expression, operator: string, needed: CoreClass, context: RuleContext): Advice {
    const { checker, document } = context;
    const type = checker.typeOf(operand);
    if (needed === 'Float' && isTemporal(type, checker)) {
        if (isBesideCell(operand, checker)) return constantsAdvice([operand], document);
        return { help: 'Operators work on dates and times only in cells, as in `row["day"] > Cell.date(2024, 6, 1)`.' };
    }
    if (isA(checker, type, 'Column', 'List') || isLibraryClass(checker, type, 'Table')) {
        const row = rowInScope(operand, checker);
        if (row) return { help: `Take the cell from the row, as in ${quoted(`${row}["age"]`)}.` };
        if (isA(checker, type, 'List'))
            return {
                help: 'Operators work on single values. To compute with many, put them in a `Column` and use its `transform`.',
            };
        const sketch = /[<>a-z]/.test(operator)
            ? 'table.filterRows((row) -> row["age"] > 18)'
            : `table.addComputedColumn("new", (row) -> row["age"] ${operator} 2)`;
        return { help: `Compute row by row, as in ${quoted(sketch)}.` };
    }
    const advice = adviceOnMismatch(operand, checker.coreType(needed), context);
    if (isText(operand, checker)) {
        if (operator === '*') return { help: 'To repeat a text, write `text.repeat(3)`.' };
        if (operator === '%')
            return { help: 'Fill values into a template: it stands in backticks, with each value in braces.' };
        if (needed === 'Float' && isBesideCell(operand, checker) && !advice.fix) {
            const temporal = temporalTextAdvice(operand, checker);
            if (temporal) return temporal;
            if (ordering.has(operator)) return constantsAdvice([operand], document);
        }
        if (needed === 'Boolean') return { help: 'Each side is a whole comparison, as in `x == "a" or x == "b"`.' };
    }
    return needed === 'Boolean' && !advice.help ? { help: 'Compare it with something, as in `count > 0`.' } : advice;
}

function checkOperands(operands: readonly Expression[], operator: string, context: RuleContext): void {
    const { checker, report } = context;
    const needed = logical.has(operator) ? 'Boolean' : 'Float';
    let isExplained = false;
    for (const operand of operands.filter((it) => !accepts(it, needed, checker))) {
        const isBroken = stemsFromMistake(checker.typeOf(operand));
        report(operand, {
            message: `${quoted(operator)} needs ${needed === 'Float' ? 'a number' : 'a `Boolean`'} or a \`Cell\`, but ${whatItIs(operand, context)}.`,
            help: `Put ${needed === 'Float' ? 'a number' : 'a condition'} in its place.`,
            ...operandAdvice(operand, operator, needed, context),
            isConsequence: isBroken || isExplained,
        });
        isExplained ||= !isBroken;
    }
}

function isText(operand: Expression, checker: Checker): boolean {
    const type = checker.typeOf(operand);
    return !checker.isCore(type, 'Nothing') && isA(checker, type, 'String');
}

function joinsTexts(node: Expression, checker: Checker): node is Infix {
    return (
        node.kind === 'Infix' && node.operator === '+' && (isText(node.left, checker) || isText(node.right, checker))
    );
}

function isSum(node: Node | undefined): node is Infix {
    return node?.kind === 'Infix' && node.operator === '+';
}

/** All operands of the chain of `+` that this one is a link of. */
function summandsAround(link: Infix): Expression[] {
    let chain = link;
    while (isSum(chain.parent) && chain.parent.left === chain) chain = chain.parent;
    return operandsOfChain(chain);
}

function joiningOfCells(summands: readonly Expression[], { checker, document }: RuleContext): Finding {
    const values = summands.filter((summand) => !isCell(summand, checker));
    const texts = values.filter((value) => isText(value, checker));
    const { help, fix } = constantsAdvice(texts, document);
    return {
        message: '`+` joins texts only if both sides are cells.',
        help: `${help} A cell of numbers needs \`.cast(ColumnType.string())\`.`,
        fix: texts.length === values.length ? fix : undefined,
    };
}

/** A chain such as `"a" + b + c` gets one error, on the whole of it. Numbers before the first text stay one sum. */
function reportJoining(sum: Infix, context: RuleContext): void {
    const { checker, document, report } = context;
    const message = '`+` adds numbers, and does not join texts.';
    const { parent } = sum;
    if (parent?.kind === 'Infix' && parent.left === sum && joinsTexts(parent, checker)) {
        return report(sum, { message, isConsequence: true });
    }
    const summands = summandsAround(sum);
    if (summands.some((summand) => isCell(summand, checker))) return report(sum, joiningOfCells(summands, context));
    const parts: Expression[] = [];
    let rest: Expression = sum;
    for (; joinsTexts(rest, checker); rest = rest.left) parts.push(rest.right);
    parts.push(rest);
    report(sum, { message, ...templateAdvice(sum, parts.reverse(), '', document) });
}

export function checkInfix(node: Infix, context: RuleContext): void {
    const { left, operator, right } = node;
    if (joinsTexts(node, context.checker)) reportJoining(node, context);
    else if (!takesAnything.has(operator)) checkOperands([left, right], operator, context);
}

export function checkPrefix({ operand, operator }: Prefix, context: RuleContext): void {
    checkOperands([operand], operator, context);
}

function indexingAdvice(access: IndexedAccess, { checker, document }: RuleContext): Advice {
    const { receiver, index, end } = access;
    const type = checker.typeOf(receiver);
    const name = excerpt(document, receiver, '');
    if (type.kind === 'tuple') return adviceOnResults(type);
    if (isA(checker, type, 'String'))
        return { help: `Take a part with ${quoted(`${name}.substring(start = 0, end = 1)`)}.` };
    if (isLibraryClass(checker, type, 'GroupedTable'))
        return { help: `Name the column in the call, as in ${quoted(`${name}.mean(${excerpt(document, index)})`)}.` };
    if (!isLibraryClass(checker, type, 'Table')) return { help: 'Leave out the brackets.' };
    const indexType = checker.typeOf(index);
    const row = isA(checker, indexType, 'String') && rowInScope(access, checker);
    if (row)
        return {
            help: `Take the cell from the row: ${quoted(`${row}[${excerpt(document, index)}]`)}.`,
            fix: replacement(receiver, row),
        };
    const method = isA(checker, indexType, 'String') ? 'getColumn' : isA(checker, indexType, 'List') && 'selectColumns';
    if (!method) {
        const sketch = isA(checker, indexType, 'Int')
            ? `sliceRows(start = ${excerpt(document, index)}, length = 1)`
            : 'filterRows((row) -> row["age"] > 18)';
        return { help: `Pick rows with ${quoted(`${name}.${sketch}`)}.` };
    }
    const edits = [
        { start: receiver.end, end: index.start, text: `.${method}(` },
        { start: index.end, end, text: ')' },
    ];
    return {
        help: `Write ${quoted(`${name}.${method}(${excerpt(document, index)})`)}.`,
        fix: { title: `Use ${quoted(method)}`, edits },
    };
}

function indexTypeOf(receiver: Type, checker: Checker): Type {
    const [key] = checker.asInstanceOf(receiver, 'Map')?.substitutions.values() ?? [];
    return key ? checker.widen(key) : checker.coreType(isA(checker, receiver, 'Row') ? 'String' : 'Int');
}

/** The inner access of `table[table["age"] > 18]` goes away with the outer one. */
function isInsideWrongIndex(access: IndexedAccess, checker: Checker): boolean {
    const outer = enclosing(access, 'IndexedAccess');
    return (
        !!outer && outer.index.start <= access.start && isLibraryClass(checker, checker.typeOf(outer.receiver), 'Table')
    );
}

export function checkIndexedAccess(access: IndexedAccess, context: RuleContext): void {
    const { checker, report } = context;
    const { receiver, index } = access;
    const type = checker.typeOf(receiver);
    if (!isIndexable(checker, type)) {
        return report(receiver, {
            message: `Only a list, map, column or row has elements to pick with \`[...]\`, but ${whatItIs(receiver, context)}.`,
            ...indexingAdvice(access, context),
            isConsequence: stemsFromMistake(type) || isInsideWrongIndex(access, checker),
        });
    }
    const collection = whenPresent(checker, type);
    const needed = indexTypeOf(collection, checker);
    // The keys of `{}` have no type, and any key is simply absent.
    if (checker.isSubtype(checker.typeOf(index), needed) || checker.isCore(needed, 'Nothing')) return;
    const finding = mismatchOf(index, needed, `An index into ${describeType(checker, collection)}`, context);
    const isNumbered = isA(checker, collection, 'Row') && stringOf(checker.constantOf(index)) === undefined;
    report(index, isNumbered ? { ...finding, help: 'Give the name of the column, as in `row["age"]`.' } : finding);
}

export function checkCast(cast: Cast, context: RuleContext): void {
    const { checker, report } = context;
    if (!cast.type) return;
    const [found, target] = [checker.typeOf(cast.expression), checker.typeOf(cast.type)];
    if (!isFullyKnown(found) || !isFullyKnown(target)) return;
    const present = checker.withNullability(found, false);
    if (
        checker.isSubtype(present, target) ||
        checker.isSubtype(checker.withNullability(target, false), checker.widen(found))
    )
        return;
    const { help } = adviceOnMismatch(cast.expression, target, context);
    report(cast, {
        message: `${capitalized(whatItIs(cast.expression, context))}, so it can never be ${describeNeeded(checker, target)}.`,
        help: `\`as\` converts nothing: it only states what a value already is. ${help ?? ''}`.trim(),
        isConsequence: stemsFromMistake(found),
    });
}

export function checkElement(element: Expression, context: RuleContext): void {
    if (element.kind === 'Literal') return;
    const type = context.checker.typeOf(element);
    if (type.kind !== 'tuple') return;
    context.report(element, {
        message: `One value is needed here, but ${whatItIs(element, context)}.`,
        ...adviceOnResults(type),
    });
}
