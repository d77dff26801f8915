/** The operands of operators, indexed accesses, casts and collection literals. */
import { isFullyKnown, stringOf } from '../../semantics';
import type { Checker, CoreClass, Type } from '../../semantics';
import { quoted, replacement } from '../../syntax';
import type { Cast, Expression, Fix, IndexedAccess, Infix, Prefix, SourceDocument } from '../../syntax';
import { isA, isIndexable, isLibraryClass, stemsFromMistake, whenPresent } from '../questions';
import type { Advice, RuleContext } from '../rule';
import { capitalized, describeNeeded, describeType, excerpt, textOf } from '../wording';
import { mismatchOf, whatItIs } from './assignability';
import { adviceOnMismatch, adviceOnResults } from './mismatch-advice';

const logical = new Set(['and', 'or', 'not']);
const takesAnything = new Set(['==', '!=', '===', '!==', '?:']);

function accepts(operand: Expression, needed: CoreClass, checker: Checker): boolean {
    return isA(checker, checker.typeOf(operand), needed, 'Cell');
}

function operandAdvice(operand: Expression, operator: string, needed: CoreClass, context: RuleContext): Advice {
    const { checker } = context;
    const type = checker.typeOf(operand);
    if (isA(checker, type, 'Column') || isLibraryClass(checker, type, 'Table')) {
        const sketch = /[<>a-z]/.test(operator)
            ? 'table.filterRows((row) -> row["age"] > 18)'
            : `table.addComputedColumn("new", (row) -> row["age"] ${operator} 2)`;
        return { help: `Compute row by row, as in ${quoted(sketch)}.` };
    }
    if (operator === '*' && isA(checker, type, 'String')) return { help: 'To repeat a text, write `text.repeat(3)`.' };
    const advice = adviceOnMismatch(operand, checker.coreType(needed), context);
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
            ...operandAdvice(operand, operator, needed, context),
            isConsequence: isBroken || isExplained,
        });
        isExplained ||= !isBroken;
    }
}

function isSum(node: Expression | undefined): node is Infix {
    return node?.kind === 'Infix' && node.operator === '+';
}

function isText(operand: Expression, checker: Checker): boolean {
    const type = checker.typeOf(operand);
    return !checker.isCore(type, 'Nothing') && isA(checker, type, 'String');
}

/** The operands of `a + b + c`. Those before the first text stay one sum. */
function partsOfSum(sum: Infix, checker: Checker): Expression[] {
    const sums = [sum];
    for (let left = sum.left; isSum(left); left = left.left) sums.unshift(left);
    const first = sums.findIndex(({ left, right }) => isText(left, checker) || isText(right, checker));
    return first < 0 ? [] : [sums[first].left, ...sums.slice(first).map(({ right }) => right)];
}

function templateFix(sum: Infix, parts: readonly Expression[], document: SourceDocument): Fix {
    const pieces = parts.map((part) => {
        const text = textOf(document, part);
        if (part.kind === 'Template') return text.slice(1, -1);
        if (part.kind !== 'Literal' || typeof part.value !== 'string') return `{ ${text} }`;
        return text.slice(1, -1).replace(/\\[\s\S]|[{`]/g, (found) => (found.length > 1 ? found : `\\${found}`));
    });
    return replacement(sum, `\`${pieces.join('')}\``, 'Turn it into a template');
}

/** A chain of `+` gets one error, on the whole of it. Tells whether `sum` joins texts. */
function checkJoining(sum: Infix, { checker, document, report }: RuleContext): boolean {
    const parts = partsOfSum(sum, checker);
    if (parts.length === 0) return false;
    const hasCell = parts.some((part) => isA(checker, checker.typeOf(part), 'Cell'));
    const isInner = sum.parent?.kind === 'Infix' && isSum(sum.parent) && sum.parent.left === sum;
    const help = 'Use a template: it stands in backticks, with each value in braces, as in `{ name }`.';
    report(sum, {
        message: '`+` adds numbers, and does not join texts.',
        ...(hasCell || isInner
            ? { help: hasCell ? 'A cell has its operations on text under `.str`.' : help }
            : { help, fix: templateFix(sum, parts, document) }),
        isConsequence: isInner,
    });
    return true;
}

export function checkInfix(node: Infix, context: RuleContext): void {
    if (takesAnything.has(node.operator) || (node.operator === '+' && checkJoining(node, context))) return;
    checkOperands([node.left, node.right], node.operator, context);
}

export function checkPrefix({ operand, operator }: Prefix, context: RuleContext): void {
    checkOperands([operand], operator, context);
}

function indexingAdvice({ receiver, index, end }: IndexedAccess, { checker, document }: RuleContext): Advice {
    const type = checker.typeOf(receiver);
    const name = excerpt(document, receiver, '');
    if (type.kind === 'tuple') return adviceOnResults(type);
    if (isA(checker, type, 'String'))
        return { help: `Take a part with ${quoted(`${name}.substring(start = 0, end = 1)`)}.` };
    if (!isLibraryClass(checker, type, 'Table')) return {};
    const indexType = checker.typeOf(index);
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

export function checkIndexedAccess(access: IndexedAccess, context: RuleContext): void {
    const { checker, report } = context;
    const { receiver, index } = access;
    const type = checker.typeOf(receiver);
    if (!isIndexable(checker, type)) {
        return report(receiver, {
            message: `Only a list, map, column or row has elements to pick with \`[...]\`, but ${whatItIs(receiver, context)}.`,
            ...indexingAdvice(access, context),
            isConsequence: stemsFromMistake(type),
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
