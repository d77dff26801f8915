import { assigneesOf, isFullyKnown, isLambda, isRequired, membersOfUnion, resultsOf, userOf } from '../../semantics';
import type { Checker, Type } from '../../semantics';
import { insertion, quoted, walk } from '../../syntax';
import type { Callable, Parameter, Segment, Yield } from '../../syntax';
import { keywordRemoval } from '../fixes';
import { isBareType, lacksYield, ownerOf } from '../questions';
import { onEach } from '../rule';
import type { Rule, Topic, Visitors } from '../rule';
import { repeatsIn, stragglersIn } from '../sequences';
import { isUnused, isUsedInItsModule } from '../uses';
import { nounFor, seeAlso } from '../wording';

const double = (body: string): string => `segment double(n: Int) -> result: Int {\n    ${body}\n}`;
const DOUBLE = double('yield result = 2 * n;');
const taking = (type: string): string => `segment apply(step: ${type}) { step(1); }`;

function yieldsOf({ body }: Segment): Yield[] {
    return assigneesOf(body).filter((assignee) => assignee.kind === 'Yield');
}

const unassignedResult: Rule = {
    code: 'segment/unassigned-result',
    severity: 'error',
    reason: 'A segment gives each of its results a value with `yield`.',
    example: { bad: double('val result = 2 * n;'), good: DOUBLE },
    silentAfterSyntaxErrors: true,
    visit: {
        Segment(segment, { checker, report }) {
            const yielded = new Set(yieldsOf(segment).map((node) => checker.declarationOf(node)));
            const names = new Set([...yielded].map((result) => result?.name.text));
            for (const result of resultsOf(segment).filter((it) => !yielded.has(it))) {
                const { name } = result;
                const namesake = assigneesOf(segment.body).find(
                    (assignee) => assignee.kind === 'Placeholder' && assignee.name.text === name.text,
                );
                report(name, {
                    message: `The result ${quoted(name.text)} never gets a value.`,
                    help: namesake
                        ? `Write \`yield\` in place of \`val\` before ${quoted(name.text)}.`
                        : `Add ${quoted(`yield ${name.text} = ...;`)} to the segment.`,
                    isConsequence: yielded.has(undefined) || names.has(name.text) || isBareType(result, checker),
                });
            }
        },
    },
};

const duplicateYield: Rule = {
    code: 'segment/duplicate-yield',
    severity: 'error',
    reason: 'A result gets one value. Unlike `return` in other languages, `yield` does not end the segment.',
    example: { bad: double('yield result = n;\n    yield result = 2 * n;'), good: DOUBLE },
    visit: {
        Segment(segment, { checker, report }) {
            for (const { item, first } of repeatsIn(yieldsOf(segment), (node) => checker.declarationOf(node))) {
                report(item.target, {
                    message: `The result ${quoted(item.target.text)} already has a value.`,
                    help: 'Keep one `yield`, and name the steps before it with `val`.',
                    related: seeAlso(checker, first, 'It gets its value here.'),
                });
            }
        },
    },
};

/** Whether the segment lacks a `yield` or has a misspelt name, either of which may be the missing use of a parameter. */
function isIncomplete(segment: Segment, checker: Checker): boolean {
    let hasUnresolved = false;
    walk(segment.body, (node) => {
        hasUnresolved ||= node.kind === 'Reference' && !checker.declarationOf(node);
    });
    return hasUnresolved || lacksYield(checker, segment);
}

const unusedParameter: Rule = {
    code: 'segment/unused-parameter',
    severity: 'warning',
    reason: 'A parameter that the segment never reads has no influence on it.',
    example: { bad: double('yield result = 2;'), good: DOUBLE },
    silentAfterSyntaxErrors: true,
    visit: {
        Segment(segment, { checker, report }) {
            const unused = segment.parameters.items.filter((parameter) => isUnused(checker, parameter));
            const isConsequence = unused.length > 0 && isIncomplete(segment, checker);
            for (const { name } of unused) {
                report(name, {
                    message: `The parameter ${quoted(name.text)} is never used.`,
                    help: 'Use it or remove it. To keep it anyway, start its name with `_`.',
                    isConsequence,
                });
            }
        },
    },
};

const requiredAfterOptional: Rule = {
    code: 'parameter-list/required-after-optional',
    severity: 'error',
    reason: 'Required parameters come first, so that they can be passed by position.',
    example: {
        bad: 'segment show(times: Int = 1, text: String) {\n    print(text.repeat(times));\n}',
        good: 'segment show(text: String, times: Int = 1) {\n    print(text.repeat(times));\n}',
    },
    visit: {
        ParameterList({ items }, { report }) {
            for (const { name } of stragglersIn(items, (parameter) => !isRequired(parameter))) {
                report(name, {
                    message: `The required parameter ${quoted(name.text)} follows an optional one.`,
                    help: 'Move it before the optional parameters, or give it a default value.',
                });
            }
        },
    },
};

/** The parameter of a lambda needs a type only if it is used, and the place of the lambda is right but tells none. */
function mayLackType(parameter: Parameter, checker: Checker): boolean {
    const lambda = ownerOf(parameter);
    if (!isLambda(lambda)) return false;
    const argument = userOf(lambda);
    if (argument.kind !== 'Argument' || checker.typeOf(parameter).kind !== 'unknown') return true;
    const isAccepted = (type: Type): boolean =>
        checker.isCore(type, 'Any') || (type.kind === 'callable' && !isRequired(parameter) && isFullyKnown(type));
    return !membersOfUnion(checker.expectedTypeOf(argument)).some(isAccepted) || !isUsedInItsModule(checker, parameter);
}

const missingTypeHint: Rule = {
    code: 'type/missing-type-hint',
    severity: 'error',
    reason: 'Parameters, results and attributes state their types, so that each use can be checked. Only the parameters of a lambda are inferred.',
    example: { bad: 'segment show(text) { print(text); }', good: 'segment show(text: String) { print(text); }' },
    visit: onEach(['Attribute', 'Parameter', 'Result'], (node, { checker, report }) => {
        if (node.type || !node.name.text) return;
        if (node.kind === 'Parameter' && mayLackType(node, checker)) return;
        if (isBareType(node, checker)) {
            const help = `Give it a name too: ${quoted(`result: ${node.name.text}`)}.`;
            const isAlone = resultsOf(node.parent!.parent as Callable).length === 1;
            const fix = isAlone ? insertion(node.name.start, 'result: ') : undefined;
            return report(node.name, { message: 'A result needs a name before its type.', help, fix });
        }
        const sample = /table|data|^df$/i.test(node.name.text) ? 'Table' : 'Int';
        report(node.name, {
            message: `The ${nounFor(node)} ${quoted(node.name.text)} has no type.`,
            help: `Write the type after a colon, as in ${quoted(`${node.name.text}: ${sample}`)}.`,
        });
    }),
};

function onConstModifier(owners: readonly string[], owner: string): Visitors {
    return {
        Parameter(parameter, { document, report }) {
            const { constKeyword } = parameter;
            if (!constKeyword || !owners.includes(ownerOf(parameter).kind)) return;
            const message = `A parameter of ${owner} cannot be \`const\`.`;
            report(constKeyword, { message, help: 'Remove `const`.', fix: keywordRemoval(document, constKeyword) });
        },
    };
}

const lambdaConst: Rule = {
    code: 'lambda/const-modifier',
    severity: 'error',
    reason: 'The arguments of a lambda come from Python while it runs, so they are not known before.',
    example: {
        bad: 'Column("a", [1]).transform((const cell) -> cell + 1)',
        good: 'Column("a", [1]).transform((cell) -> cell + 1)',
    },
    visit: onConstModifier(['BlockLambda', 'ExpressionLambda'], 'a lambda'),
};

const callableTypeConst: Rule = {
    code: 'callable-type/const-modifier',
    severity: 'error',
    reason: 'A callable type describes lambdas, whose parameters cannot be `const`.',
    example: { bad: taking('(const n: Int) -> ()'), good: taking('(n: Int) -> ()') },
    visit: onConstModifier(['CallableType'], 'a callable type'),
};

const callableTypeOptional: Rule = {
    code: 'callable-type/no-optional-parameters',
    severity: 'error',
    reason: 'A lambda is always called with all the arguments that its type declares.',
    example: { bad: taking('(n: Int = 1) -> ()'), good: taking('(n: Int) -> ()') },
    visit: {
        CallableType({ parameters }, { report }) {
            for (const { defaultValue } of parameters.items) {
                if (!defaultValue) continue;
                report(defaultValue, {
                    message: 'A parameter of a callable type cannot have a default value.',
                    help: 'Remove the default value.',
                });
            }
        },
    },
};

export const signatureRules: Topic = {
    title: 'Segments and parameters',
    rules: [
        unassignedResult,
        duplicateYield,
        unusedParameter,
        requiredAfterOptional,
        missingTypeHint,
        lambdaConst,
        callableTypeConst,
        callableTypeOptional,
    ],
};
