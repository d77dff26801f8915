import { qualifiedNameOf } from '../../binding';
import { isRequired, parametersOf } from '../../semantics';
import type { Checker } from '../../semantics';
import { quoted, spellName } from '../../syntax';
import type { AnnotationCall, Argument, ArgumentList, Call, Callable, Fix, Parameter } from '../../syntax';
import type { Advice, Rule, RuleContext, Topic, Visitors } from '../rule';
import { repeatsIn, stragglersIn } from '../sequences';
import { templateAdvice } from '../templates';
import { isMisfit } from '../types/assignability';
import { adviceOnMismatch } from '../types/mismatch-advice';
import { capitalized, count, describeCallable, describeNeeded, excerpt, listOf, namesOf, seeAlso } from '../wording';
import { listAdvice } from './forgotten-list';

interface Invocation {
    readonly call: Call | AnnotationCall;
    readonly list: ArgumentList;
    readonly callee: Callable;
    readonly parameters: readonly Parameter[];
}

/** Visits the argument lists of everything that can be called in this way. */
function onInvocations(check: (invocation: Invocation, context: RuleContext) => void): Visitors {
    return {
        ArgumentList(list, context) {
            const call = list.parent as Call | AnnotationCall;
            const callee = context.checker.calleeOf(call);
            if (!callee || (callee.kind === 'Annotation' && call.kind === 'Call')) return;
            if (callee.kind === 'Class' && !callee.parameters) return;
            check({ call, list, callee, parameters: parametersOf(callee) }, context);
        },
    };
}

/** Whether some argument is misspelt, repeated or out of order, which upsets the count. */
function hasStrayName({ call, list }: Invocation, checker: Checker): boolean {
    const matched = new Set(checker.argumentsOf(call).values());
    const firstNamed = list.items.findIndex(({ target }) => target);
    return firstNamed >= 0 && list.items.slice(firstNamed).some((argument) => !matched.has(argument));
}

function signatureOf({ callee, parameters }: Invocation): string {
    return `${'name' in callee ? callee.name.text : ''}(${namesOf(parameters.filter(isRequired)).join(', ')})`;
}

/** What to do about arguments that have no parameter. */
function surplusAdvice({ call, list, callee, parameters }: Invocation, context: RuleContext): Advice {
    const { checker, document } = context;
    const [first] = list.items;
    if (
        callee.kind === 'Fun' &&
        qualifiedNameOf(callee) === 'safeds.lang.print' &&
        !list.items.some((it) => it.target)
    ) {
        const values = list.items.map(({ value }) => value);
        return templateAdvice({ start: first.start, end: values[values.length - 1].end }, values, ' ', document);
    }
    if (parameters.length === 0) return { help: 'Leave the parentheses empty.' };
    const offer = `${parameters.length === 1 ? 'Its only parameter is' : 'Its parameters are'} ${listOf(namesOf(parameters))}.`;
    const { help = '' } = isMisfit(first, checker)
        ? adviceOnMismatch(first.value, checker.expectedTypeOf(first), context)
        : {};
    return listAdvice(call, checker) ?? { help: `${offer} ${help}`.trim() };
}

const missingRequiredParameter: Rule = {
    code: 'argument-list/missing-required-parameter',
    severity: 'error',
    reason: 'A parameter without a default value needs an argument.',
    example: { bad: '"ab".repeat()', good: '"ab".repeat(3)' },
    visit: onInvocations((invocation, { checker, report }) => {
        const given = checker.argumentsOf(invocation.call);
        const missing = invocation.parameters.filter((parameter) => isRequired(parameter) && !given.has(parameter));
        if (missing.length === 0) return;
        const needs = missing.length === 1 ? 'an argument for its parameter' : 'arguments for its parameters';
        const type = checker.substitute(checker.typeOf(missing[0]), checker.substitutionsOf(invocation.call));
        // If an argument does not fit, the one left out may be an earlier one.
        const hasSlipped = invocation.list.items.some((argument) => !argument.target && isMisfit(argument, checker));
        const lack = hasSlipped
            ? `${count(invocation.parameters.filter(isRequired).length, 'argument')}, but is given ${invocation.list.items.length}`
            : `${needs} ${listOf(namesOf(missing))}`;
        report(invocation.list, {
            message: `${capitalized(describeCallable(invocation.callee))} needs ${lack}.`,
            help:
                missing.length === 1 && !hasSlipped && !checker.isCore(type, 'Any')
                    ? `Pass ${describeNeeded(checker, type)}.`
                    : `Call it as ${quoted(signatureOf(invocation))}.`,
            isConsequence: hasStrayName(invocation, checker),
        });
    }),
};

const tooManyArguments: Rule = {
    code: 'argument-list/too-many-arguments',
    severity: 'error',
    reason: 'Each argument needs a parameter to receive it.',
    example: { bad: 'print("total", 3);', good: 'print(`total { 3 }`);' },
    visit: onInvocations((invocation, context) => {
        const { list, callee, parameters } = invocation;
        if (list.items.length <= parameters.length) return;
        const takes = `${parameters.every(isRequired) ? '' : 'at most '}${count(parameters.length, 'argument')}`;
        context.report(list, {
            message: `${capitalized(describeCallable(callee))} takes ${takes}, but is given ${list.items.length}.`,
            ...surplusAdvice(invocation, context),
            isConsequence: hasStrayName(invocation, context.checker),
        });
    }),
};

const duplicateParameter: Rule = {
    code: 'argument-list/duplicate-parameter',
    severity: 'error',
    reason: 'A parameter takes one argument.',
    example: { bad: '"ab".repeat(2, n = 3)', good: '"ab".repeat(n = 3)' },
    visit: onInvocations(({ list }, { checker, document, report }) => {
        for (const { item, first } of repeatsIn(list.items, (argument) => checker.parameterOf(argument))) {
            const name = quoted(checker.parameterOf(item)?.name.text ?? '');
            const byPosition = first.target ? '' : `, since ${quoted(excerpt(document, first))} stands in its position`;
            report(item, {
                message: `The parameter ${name} already has an argument${byPosition}.`,
                help: 'Remove one of the two.',
                related: seeAlso(checker, first, 'The first argument is here.'),
            });
        }
    }),
};

const positionalAfterNamed: Rule = {
    code: 'argument-list/positional-after-named',
    severity: 'error',
    reason: 'After a named argument, positions no longer tell which parameter is meant.',
    example: { bad: '"abc".replace(old = "a", "b")', good: '"abc".replace(old = "a", new = "b")' },
    visit: {
        ArgumentList({ items }, { report }) {
            for (const argument of stragglersIn(items, ({ target }) => target !== undefined)) {
                report(argument, {
                    message: 'This argument has no name, but follows one that has.',
                    help: 'Write the name of its parameter and `=` before it, or move it to the front.',
                });
            }
        },
    },
};

function namingFix(arguments_: readonly Argument[], checker: Checker): Fix {
    const edits = arguments_.map((argument) => {
        const text = `${spellName(checker.parameterOf(argument)?.name.text ?? '')} = `;
        return { start: argument.start, end: argument.start, text };
    });
    return { title: edits.length === 1 ? 'Name the argument' : 'Name the arguments', edits };
}

const positional: Rule = {
    code: 'argument/positional',
    severity: 'info',
    reason: 'A name shows what an optional argument means, and the reference compiler requires it.',
    example: { bad: '"abc".substring(1)', good: '"abc".substring(start = 1)' },
    visit: onInvocations(({ list, parameters }, { checker, report }) => {
        const unnamed = list.items.filter((it) => !it.target && checker.parameterOf(it)?.defaultValue);
        const last = unnamed.at(-1);
        if (!last) return;
        const name = checker.parameterOf(last)?.name.text ?? '';
        const isLastUnnamed = list.items.findLast(({ target }) => !target) === last;
        report(last, {
            message: `This argument goes to the optional parameter ${quoted(name)}.`,
            help: `Say so by writing ${quoted(`${name} = `)} before it.`,
            fix: isLastUnnamed ? namingFix(unnamed, checker) : undefined,
            isConsequence: list.items.length > parameters.length,
        });
    }),
};

/** By function of the library: two parameters that say the same in different ways. */
const alternatives = new Map([['sliceRows', ['length', 'end']]]);

const exclusiveParameters: Rule = {
    code: 'argument-list/exclusive-parameters',
    severity: 'error',
    reason: 'Some parameters say the same thing in two ways, and could contradict each other.',
    example: {
        bad: 'Table({"a": [1, 2, 3]}).sliceRows(length = 2, end = 2)',
        good: 'Table({"a": [1, 2, 3]}).sliceRows(end = 2)',
    },
    visit: onInvocations(({ call, callee }, { checker, report }) => {
        const names = callee.kind === 'Fun' && alternatives.get(callee.name.text);
        if (!names || !checker.binder.isLibrary(callee)) return;
        const given = [...checker.argumentsOf(call)].filter(
            ([{ name }, { value }]) => names.includes(name.text) && !checker.canBeNull(checker.typeOf(value)),
        );
        if (given.length < 2) return;
        report(given[1][1], {
            message: `${describeCallable(callee)} takes ${listOf(names, 'or')}, but not both.`,
            help: 'Remove one of the two.',
        });
    }),
};

export const argumentRules: Topic = {
    title: 'Arguments',
    rules: [
        missingRequiredParameter,
        tooManyArguments,
        duplicateParameter,
        positionalAfterNamed,
        positional,
        exclusiveParameters,
    ],
};
