import { hasSideEffects } from '../../flow';
import { resultsOf, withoutParentheses } from '../../semantics';
import { enclosing, quoted, replacement } from '../../syntax';
import type { Assignment, ExpressionStatement, Statement } from '../../syntax';
import { keywordRemoval, leadingKeyword } from '../fixes';
import { endsCell } from '../placement';
import { lacksYield, stemsFromMistake } from '../questions';
import type { Rule, RuleContext, Topic } from '../rule';
import { isUnused } from '../uses';
import { capitalized, count, describeCallable, excerpt, listOf, namesOf, subject } from '../wording';

const TABLE = 'val table = Table({"a": [1, 2]});';

function assignsNothing({ assignees }: Assignment): boolean {
    return assignees.every(({ kind }) => kind === 'Wildcard');
}

/** Whether the statement runs once per run, and not once per call. */
function isTopLevel(statement: Statement): boolean {
    return !enclosing(statement, 'Segment', 'BlockLambda');
}

const nothingAssigned: Rule = {
    code: 'assignment/nothing-assigned',
    severity: 'error',
    reason: 'Each name on the left of `=` takes one result of the right side, by position.',
    example: { bad: 'val low, val high = 1;', good: 'val low = 1;\nval high = 2;' },
    visit: {
        Assignment({ assignees, expression }, { checker, document, report }) {
            const isUnknownCall = expression.kind === 'Call' && !checker.calleeOf(expression);
            const empty = assignees.filter((assignee) => isUnknownCall || !checker.assignedTo(assignee));
            const given = assignees.length - empty.length;
            const gives = `${subject(document, expression)} gives ${given === 0 ? 'no result' : `only ${count(given, 'value')}`}`;
            for (const [index, assignee] of empty.entries()) {
                report(assignee, {
                    message: `There is no value for ${subject(document, assignee)}, since ${gives}.`,
                    help:
                        given === 0
                            ? 'Make the call a statement of its own, without `=`.'
                            : 'Remove it, or assign it in a statement of its own.',
                    isConsequence: index > 0 || isUnknownCall || stemsFromMistake(checker.typeOf(expression)),
                });
            }
        },
    },
};

const implicitlyIgnoredResult: Rule = {
    code: 'assignment/implicitly-ignored-result',
    severity: 'warning',
    reason: 'A result that gets no name is easily lost by accident. `_` drops it on purpose.',
    example: {
        bad: `${TABLE}\nval training = table.splitRows(0.5);`,
        good: `${TABLE}\nval training, val test = table.splitRows(0.5);`,
    },
    visit: {
        Assignment(assignment, { checker, report }) {
            const { assignees, expression } = assignment;
            const callee = expression.kind === 'Call' ? checker.calleeOf(expression) : undefined;
            const results = callee ? namesOf(resultsOf(callee)) : [];
            const ignored = results.slice(assignees.length);
            if (!callee || ignored.length === 0) return;
            const named = ignored.map((name) => `, val ${name}`).join('');
            report(assignment, {
                message: `${capitalized(describeCallable(callee))} gives ${count(results.length, 'result')}, but ${listOf(ignored)} ${ignored.length === 1 ? 'gets' : 'get'} no name.`,
                help: `Add ${quoted(named)} before the \`=\`, or ${quoted(', _'.repeat(ignored.length))} if that is on purpose.`,
            });
        },
    },
};

const yieldInPipeline: Rule = {
    code: 'assignment/yield-forbidden-in-pipeline',
    severity: 'error',
    reason: 'Only segments and lambdas have results to `yield`.',
    example: { bad: 'yield total = 3;', good: 'val total = 3;' },
    visit: {
        Yield(node, { report }) {
            if (enclosing(node, 'Segment')) return;
            report(node, {
                message: '`yield` hands out a result, so it works only in a segment or lambda.',
                help: 'Name the value with `val`, or show it with `out`.',
                fix: replacement(leadingKeyword(node, 'yield'), 'val'),
            });
        },
    },
};

function checkEffect(statement: Assignment | ExpressionStatement, { checker, document, report }: RuleContext): void {
    const { expression } = statement;
    if (endsCell(statement) || hasSideEffects(checker, statement)) return;
    const type = checker.typeOf(expression);
    const hasValue = type.kind !== 'tuple' || type.entries.length > 0;
    const inner = withoutParentheses(expression);
    const receiver =
        inner.kind === 'Call' && inner.receiver.kind === 'MemberAccess' ? inner.receiver.receiver : undefined;
    const owner = enclosing(statement, 'BlockLambda', 'Segment');
    const unchanged =
        receiver?.kind === 'Reference' && checker.typeOf(receiver).kind === 'class' && excerpt(document, receiver, '');
    report(statement, {
        message: `This statement has no effect${hasValue ? ': its value is dropped' : ''}${hasValue && unchanged ? `, and ${quoted(unchanged)} stays as it is` : ''}.`,
        help: hasValue
            ? `Keep the value with \`val name = ...\`${owner ? ', or hand it out with `yield`' : ', or show it with `out`'}.`
            : 'Remove it.',
        isConsequence: stemsFromMistake(type) || (!!owner && lacksYield(checker, owner)),
    });
}

const hasNoEffect: Rule = {
    code: 'statement/has-no-effect',
    severity: 'warning',
    reason: 'Values never change, so a result that is neither named nor shown is lost. The last expression of a cell is shown.',
    example: {
        bad: 'val name = " Ada ";\nname.trim();\nout name;',
        good: 'val name = " Ada ";\nval trimmed = name.trim();\nout trimmed;',
    },
    visit: {
        ExpressionStatement: checkEffect,
        Assignment(assignment, context) {
            if (assignsNothing(assignment)) checkEffect(assignment, context);
        },
    },
};

const unnecessaryAssignment: Rule = {
    code: 'style/unnecessary-assignment',
    severity: 'info',
    reason: 'An assignment that drops every result is the same as its right side alone, except at the end of a cell, where it hides the value.',
    example: {
        kind: 'pipeline',
        bad: 'pipeline main {\n    _ = 1 + 2;\n}',
        good: 'pipeline main {\n    out 1 + 2;\n}',
    },
    visit: {
        Assignment(assignment, { report }) {
            if (!assignsNothing(assignment) || endsCell(assignment)) return;
            const left = { start: assignment.start, end: assignment.expression.start };
            report(assignment, {
                message: 'This assignment names nothing.',
                fix: replacement(left, '', 'Keep only the right side'),
            });
        },
    },
};

const outputNoValue: Rule = {
    code: 'output-statement/no-value',
    severity: 'error',
    reason: '`out` shows the results of an expression, so there must be one.',
    example: { bad: 'out print("hi");', good: 'print("hi");' },
    visit: {
        OutputStatement(statement, { checker, document, report }) {
            const type = checker.typeOf(statement.expression);
            if (type.kind !== 'tuple' || type.entries.length > 0 || !isTopLevel(statement)) return;
            report(statement.expression, {
                message: `${capitalized(subject(document, statement.expression))} gives no result, so there is nothing to show.`,
                help: 'Remove `out`.',
                fix: keywordRemoval(document, leadingKeyword(statement, 'out')),
            });
        },
    },
};

const outputOnlyInPipeline: Rule = {
    code: 'output-statement/only-in-pipeline',
    severity: 'error',
    reason: 'Segments and lambdas hand values out with `yield`. Only a cell or pipeline shows them.',
    example: { bad: 'segment greet() { out "hi"; }', good: 'segment greet() { print("hi"); }' },
    visit: {
        OutputStatement(statement, { report }) {
            if (isTopLevel(statement)) return;
            report(statement, {
                message: '`out` works only in a cell or pipeline, not in a segment or lambda.',
                help: 'Hand the value out with `yield` and show the result of the call, or use `print(...)`.',
            });
        },
    },
};

const unusedPlaceholder: Rule = {
    code: 'placeholder/unused',
    severity: 'warning',
    reason: 'A placeholder that nothing reads is often a leftover, or a sign that a later statement reads the wrong one. Those of the last statement are exempt.',
    example: {
        kind: 'pipeline',
        bad: 'pipeline main {\n    val price = 3;\n    out 3 * 2;\n}',
        good: 'pipeline main {\n    val price = 3;\n    out price * 2;\n}',
    },
    silentInCells: true,
    silentAfterSyntaxErrors: true,
    visit: {
        Placeholder(placeholder, { checker, report }) {
            const isLast = enclosing(placeholder, 'Block')?.items.at(-1) === placeholder.parent;
            if (isLast || !isUnused(checker, placeholder)) return;
            report(placeholder.name, {
                message: `The placeholder ${quoted(placeholder.name.text)} is never used.`,
                help: 'Use it or remove it. To keep it anyway, start its name with `_`.',
            });
        },
    },
};

const alias: Rule = {
    code: 'placeholder/alias',
    severity: 'info',
    reason: 'A second name for a value adds nothing, and the reference compiler rejects it.',
    example: {
        kind: 'pipeline',
        bad: 'pipeline main {\n    val price = 3;\n    val cost = price;\n    out cost;\n}',
        good: 'pipeline main {\n    val price = 3;\n    out price;\n}',
    },
    silentInCells: true,
    visit: {
        Assignment({ assignees: [first], expression }, { checker, report }) {
            if (first?.kind !== 'Placeholder' || expression.kind !== 'Reference') return;
            const original = checker.declarationOf(expression);
            if (original?.kind !== 'Placeholder' && original?.kind !== 'Parameter') return;
            const name = quoted(original.name.text);
            report(first.name, {
                message: `${quoted(first.name.text)} is only another name for ${name}.`,
                help: `Use ${name} directly.`,
            });
        },
    },
};

export const statementRules: Topic = {
    title: 'Statements',
    rules: [
        nothingAssigned,
        implicitlyIgnoredResult,
        yieldInPipeline,
        hasNoEffect,
        unnecessaryAssignment,
        outputNoValue,
        outputOnlyInPipeline,
        unusedPlaceholder,
        alias,
    ],
};
