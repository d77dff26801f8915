/** Code that is valid, but means something other than it does in Python. */
import type { Checker, Type } from '../../semantics';
import { enclosing, quoted, readsAsDivision, replacement } from '../../syntax';
import type { Expression, Infix, Node } from '../../syntax';
import { isA, operandsOfChain } from '../questions';
import type { Rule, Topic } from '../rule';
import { isMisfit } from '../types/assignability';
import { fitsInCell, isCell } from '../types/cell-advice';
import { excerpt, textOf } from '../wording';

const floorDivision: Rule = {
    code: 'lookalike/floor-division',
    severity: 'warning',
    reason: '`//` starts a comment, so a division that is written with it is silently left out.',
    example: { bad: '7 // 2', good: '(7 / 2).toInt()' },
    silentAfterSyntaxErrors: true,
    visit: {
        Module(_module, { document: { comments, text }, report }) {
            for (const { start, end } of comments) {
                const followsValue = /[\w)\]] ?$/.test(text.slice(Math.max(0, start - 2), start));
                if (!followsValue || !readsAsDivision(text, start)) continue;
                report(
                    { start, end },
                    {
                        message: 'This is a comment, not a division.',
                        help: 'Write `(a / b).toInt()` for a whole number.',
                    },
                );
            }
        },
    },
};

const unfilledBraces: Rule = {
    code: 'lookalike/unfilled-braces',
    severity: 'info',
    reason: 'Only a template, which stands in backticks, fills in values. In quotes, braces are plain text.',
    example: { bad: 'val total = 3;\n"total: {total}"', good: 'val total = 3;\n`total: {total}`' },
    visit: {
        Literal(node, { checker, document, report }) {
            if (typeof node.value !== 'string' || !node.value.includes('{')) return;
            const inner = textOf(document, node).slice(1, -1);
            const isValue = (name: string): boolean =>
                /^(?:Placeholder|Parameter)$/.test(checker.binder.lookUp(node, name, 'value')?.kind ?? '');
            const names = [...inner.matchAll(/(?<![{\\])\{ ?(\w+) ?\}/g)].map(([, name]) => name).filter(isValue);
            if (names.length === 0) return;
            const isPlain = !inner.includes('`') && inner.split('{').length === names.length + 1;
            report(node, {
                message: `In quotes, the value of ${quoted(names[0])} is not filled in.`,
                help: 'Write a template: backticks in place of the quotes.',
                fix: isPlain ? replacement(node, `\`${inner}\``, 'Turn the string into a template') : undefined,
            });
        },
    },
};

const columnComparison: Rule = {
    code: 'lookalike/column-comparison',
    severity: 'warning',
    reason: '`==` and `!=` compare a column as a whole, so it never equals a single value. Only cells are compared row by row.',
    example: { bad: 'Column("a", [1, 2]) == 1', good: 'Column("a", [1, 2]).countIf((cell) -> cell == 1)' },
    visit: {
        Infix(node, { checker, report }) {
            if (node.operator !== '==' && node.operator !== '!=') return;
            const types = [node.left, node.right].map((operand) => checker.typeOf(operand));
            const isSingle = (type: Type): boolean => isA(checker, type, 'Number', 'String', 'Boolean');
            if (!types.some((type) => checker.isCore(type, 'Column')) || !types.some(isSingle)) return;
            report(node, {
                message: `A whole column never equals one value, so this is always ${quoted(String(node.operator === '!='))}.`,
                help: `Compare row by row, as in ${quoted(`table.filterRows((row) -> row["age"] ${node.operator} 18)`)}.`,
                isConsequence: isMisplacedBoolean(node, checker),
            });
        },
    },
};

/** Whether the comparison stands where a cell or a lambda is needed, which is an error already. */
function isMisplacedBoolean(comparison: Infix, checker: Checker): boolean {
    const argument = enclosing(comparison, 'Argument');
    return argument !== undefined && isMisfit(argument, checker);
}

const cellElvis: Rule = {
    code: 'lookalike/cell-elvis',
    severity: 'warning',
    reason: 'A cell stands for a whole column and is never `null` itself, so `?:` leaves its missing values as they are.',
    example: {
        bad: 'Column("a", [1, null]).transform((cell) -> cell ?: 0)',
        good: 'Column("a", [1, null]).transform((cell) -> Cell.firstNotNull([cell, Cell.constant(0)]))',
    },
    visit: {
        Infix(node, { checker, document, report }) {
            if (!isElvis(node) || isElvis(node.parent)) return;
            const type = checker.typeOf(node.left);
            if (!checker.isCore(type, 'Cell') || checker.canBeNull(type)) return;
            const choices = operandsOfChain(node);
            const asCell = (choice: Expression, text: string): string =>
                isCell(choice, checker) ? text : `Cell.constant(${text})`;
            const call = (spell: typeof textOf): string =>
                `Cell.firstNotNull([${choices.map((choice) => asCell(choice, spell(document, choice))).join(', ')}])`;
            const isFixable = choices.every((it) => isCell(it, checker) || fitsInCell(checker.typeOf(it), checker));
            report(node, {
                message: '`?:` does not fill in the missing values of a cell: they stay missing.',
                help: `Write ${quoted(call(excerpt))}.`,
                fix: isFixable ? replacement(node, call(textOf), 'Use `Cell.firstNotNull`') : undefined,
            });
        },
    },
};

function isElvis(node: Node | undefined): node is Infix & { operator: '?:' } {
    return node?.kind === 'Infix' && node.operator === '?:';
}

export const lookalikeRules: Topic = {
    title: 'Lookalikes',
    rules: [floorDivision, unfilledBraces, columnComparison, cellElvis],
};
