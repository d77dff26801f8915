/** What must be known before the run. */
import { isConstant, isLambda, parametersOf, withoutParentheses } from '../../semantics';
import type { Checker, Type } from '../../semantics';
import { quoted } from '../../syntax';
import type { EnumVariant, Expression, Parameter } from '../../syntax';
import { isAnonymousParameter, isConstantParameter, ownerOf, stemsFromMistake } from '../questions';
import type { Finding, Rule, RuleContext, Topic } from '../rule';
import { describeNeeded, subject } from '../wording';

const segment = (parameter: string): string => `segment show(${parameter}) { print(n); }`;
const LITERAL_HELP = 'Write the value itself, or a placeholder that is computed from such values alone.';

/** Whether an expression may be given to a `const` parameter. What is broken passes, since it has its own error. */
function isFixed(expression: Expression, checker: Checker): boolean {
    const all = (parts: readonly Expression[]): boolean => parts.every((part) => isFixed(part, checker));
    switch (expression.kind) {
        case 'Literal':
        case 'Missing':
        case 'Unknown':
            return true;
        case 'ListLiteral':
            return all(expression.items);
        case 'MapLiteral':
            return expression.items.every(({ key, value }) => all([key, value]));
        case 'IndexedAccess':
            return false;
        case 'Call':
            if (checker.calleeOf(expression)?.kind !== 'EnumVariant') break;
            return all(expression.arguments.items.map(({ value }) => value));
        case 'Reference': {
            const target = checker.declarationOf(expression);
            if (target?.kind === 'Parameter' && isConstantParameter(target)) return true;
            break;
        }
    }
    return isConstant(checker.constantOf(expression));
}

function notFixed(value: Expression, wanting: string, { checker, document }: RuleContext): Finding {
    const target = value.kind === 'Reference' ? checker.declarationOf(value) : undefined;
    const canBeConst = target?.kind === 'Parameter' && ownerOf(target).kind === 'Segment';
    return {
        message: `${wanting} must be known before the run, but ${subject(document, value)} is not.`,
        help: canBeConst
            ? `Write \`const\` before the parameter ${quoted(target.name.text)} of the segment.`
            : LITERAL_HELP,
        isConsequence: stemsFromMistake(checker.typeOf(value)),
    };
}

function wantingOf({ name }: Parameter): string {
    return `The value of ${quoted(name.text)}`;
}

const nonConstantArgument: Rule = {
    code: 'call/non-constant-argument',
    severity: 'error',
    reason: 'A `const` parameter takes only values that are known before the run, so that they can be checked.',
    example: { bad: `${segment('const n: Int')}\nshow("ab".length());`, good: `${segment('const n: Int')}\nshow(2);` },
    givesWayToInnerErrors: true,
    visit: {
        Argument(argument, context) {
            const parameter = argument.parent?.parent?.kind === 'Call' && context.checker.parameterOf(argument);
            if (!parameter || !parameter.constKeyword || isFixed(argument.value, context.checker)) return;
            context.report(argument.value, notFixed(argument.value, wantingOf(parameter), context));
        },
    },
};

const nonConstantAnnotationArgument: Rule = {
    code: 'annotation-call/non-constant-argument',
    severity: 'error',
    reason: 'Annotations are read by the compiler, which runs nothing.',
    example: { kind: 'stub', bad: '@PythonName("Tree".trim()) class Model', good: '@PythonName("Tree") class Model' },
    givesWayToInnerErrors: true,
    visit: {
        AnnotationCall(call, context) {
            for (const { value } of call.arguments?.items ?? []) {
                if (!isFixed(value, context.checker))
                    context.report(value, notFixed(value, 'An argument of an annotation', context));
            }
        },
    },
};

const constantDefaultValue: Rule = {
    code: 'parameter/constant-default-value',
    severity: 'error',
    reason: 'The default value of a `const` parameter must be known before the run, like any of its arguments.',
    example: { bad: segment('const n: Int = "ab".length()'), good: segment('const n: Int = 2') },
    givesWayToInnerErrors: true,
    visit: {
        Parameter(parameter, context) {
            const { defaultValue } = parameter;
            if (!defaultValue || !isConstantParameter(parameter) || isAnonymousParameter(parameter)) return;
            if (!isFixed(defaultValue, context.checker))
                context.report(defaultValue, notFixed(defaultValue, wantingOf(parameter), context));
        },
    },
};

const nonConstantDefault: Rule = {
    code: 'segment/non-constant-default',
    severity: 'error',
    reason: "The default value of a segment's parameter is known before the run, or is a lambda, so leaving an argument out never computes anything.",
    example: { bad: segment('n: Int = "ab".length()'), good: segment('n: Int = 2') },
    givesWayToInnerErrors: true,
    visit: {
        Segment({ parameters }, context) {
            for (const { defaultValue, constKeyword, name } of parameters.items) {
                if (!defaultValue || constKeyword || isLambda(withoutParentheses(defaultValue))) continue;
                if (isConstant(context.checker.constantOf(defaultValue))) continue;
                context.report(defaultValue, {
                    ...notFixed(defaultValue, `The default value of ${quoted(name.text)}`, context),
                    help: 'Write the value itself, or make the default `null` and use `?:` in the segment.',
                });
            }
        },
    },
};

function hasConstantValues(type: Type, checker: Checker): boolean {
    const isPlain = (variant: EnumVariant): boolean => parametersOf(variant).every(isConstantParameter);
    switch (type.kind) {
        case 'class':
            return (['Boolean', 'Float', 'Int', 'List', 'Map', 'Nothing', 'String'] as const).some((name) =>
                checker.isCore(type, name),
            );
        case 'enum':
            return type.declaration.body?.items.every(isPlain) ?? true;
        case 'variant':
            return isPlain(type.declaration);
        case 'union':
            return type.types.every((part) => hasConstantValues(part, checker));
        default:
            return type.kind === 'literal' || type.kind === 'unknown';
    }
}

const constantType: Rule = {
    code: 'parameter/constant-type',
    severity: 'error',
    reason: 'Only numbers, strings, Booleans, lists, maps and enums with `const` parameters can be known before the run.',
    example: { bad: segment('const n: Table'), good: segment('n: Table') },
    visit: {
        Parameter(parameter, { checker, report }) {
            if (!parameter.type || !isConstantParameter(parameter) || isAnonymousParameter(parameter)) return;
            const type = checker.typeOf(parameter);
            if (hasConstantValues(type, checker)) return;
            report(parameter.type, {
                message: `${wantingOf(parameter)} must be known before the run, which ${describeNeeded(checker, type)} cannot be.`,
                help: `Use a number, string, Boolean, list, map or enum${parameter.constKeyword ? ', or remove `const`' : ''}.`,
            });
        },
    },
};

export const constantRules: Topic = {
    title: 'Constants',
    rules: [nonConstantArgument, nonConstantAnnotationArgument, constantDefaultValue, nonConstantDefault, constantType],
};
