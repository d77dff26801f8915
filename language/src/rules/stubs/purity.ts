import { isImpureCallable, purityOf } from '../../flow';
import { annotationCallOf, annotationValuesOf, stringOf } from '../../semantics';
import type { Checker } from '../../semantics';
import { quoted, spellString } from '../../syntax';
import type { Expression, Fun, Parameter } from '../../syntax';
import { ownerOf, stemsFromMistake } from '../questions';
import { inStub } from '../rule';
import type { Rule, RuleContext, Topic } from '../rule';
import { closestName } from '../spelling';
import { describeCallable, describeType, listOf, namesOf, seeAlso } from '../wording';
import { listedIn, reportRepeats } from './annotation-lists';
import { onOverrides, reasonsOf } from './overriding';

const LOAD = 'fun load(path: String) -> text: String';
const impure = (reasons: string[], fun = LOAD): string =>
    `@Impure([${reasons.map((it) => `ImpurityReason.${it}`).join(', ')}])\n${fun}`;
const READS_PATH = impure(['FileReadFromParameterizedPath("path")']);

interface NamedParameter {
    readonly reason: string;
    readonly argument: Expression;
    readonly name: string;
    readonly parameter: Parameter | undefined;
}

/** The parameters that the impurity reasons of a function name in strings. */
function namedParametersOf(fun: Fun, checker: Checker): NamedParameter[] {
    return listedIn(fun, 'Impure', checker).flatMap((item) => {
        const variant = item.kind === 'Call' ? checker.calleeOf(item) : undefined;
        if (item.kind !== 'Call' || variant?.kind !== 'EnumVariant') return [];
        if (variant.parent?.parent !== checker.binder.coreDeclaration('ImpurityReason')) return [];
        const [, argument] = [...checker.argumentsOf(item)].find(([{ name }]) => name.text === 'parameterName') ?? [];
        const name = argument && stringOf(checker.constantOf(argument.value));
        if (!argument || name === undefined) return [];
        const parameter = fun.parameters.items.find((it) => it.name.text === name);
        return [{ reason: variant.name.text, argument: argument.value, name, parameter }];
    });
}

const mustBeSpecified: Rule = {
    code: 'purity/must-be-specified',
    severity: 'error',
    reason: 'Whether a result may be kept, and when it is stale, follows from what each function declares about its effects.',
    example: inStub(LOAD, READS_PATH),
    visit: {
        Fun(fun, { checker, report }) {
            const call = annotationCallOf(checker, fun, 'Impure');
            if (!call) {
                if (annotationCallOf(checker, fun, 'Pure')) return;
                return report(fun.name, {
                    message: `${quoted(fun.name.text)} does not say whether it has effects.`,
                    help: 'Write `@Pure` before it if its result depends on its arguments alone, else `@Impure([ImpurityReason.Other])`.',
                });
            }
            const reasons = annotationValuesOf(checker, fun, 'Impure')?.get('allReasons');
            const isAbsent = !call.arguments?.items.length;
            if (!isAbsent && (reasons?.kind !== 'list' || reasons.items.length > 0)) return;
            report(call.target, {
                message: '`@Impure` needs at least one reason.',
                help: 'Write `@Impure([ImpurityReason.Other])`, or `@Pure` if there is none.',
                isConsequence: isAbsent,
            });
        },
    },
};

const impureAndPure: Rule = {
    code: 'purity/impure-and-pure',
    severity: 'error',
    reason: 'A function has effects or it has none.',
    example: inStub(`@Pure\n${READS_PATH}`, READS_PATH),
    visit: {
        Fun(fun, { checker, report }) {
            if (!annotationCallOf(checker, fun, 'Pure') || !annotationCallOf(checker, fun, 'Impure')) return;
            report(fun.name, {
                message: `${quoted(fun.name.text)} is both \`@Pure\` and \`@Impure\`.`,
                help: 'Remove one of the two.',
            });
        },
    },
};

const duplicateReason: Rule = {
    code: 'purity/duplicate-impurity-reason',
    severity: 'warning',
    reason: 'A reason that is listed twice adds nothing, and may stand where another was meant.',
    example: inStub(impure(['Other', 'Other']), impure(['Other'])),
    visit: {
        Fun: (fun, context) => reportRepeats(listedIn(fun, 'Impure', context.checker), 'variant', 'reason', context),
    },
};

const invalidParameterName: Rule = {
    code: 'purity/invalid-parameter-name',
    severity: 'error',
    reason: 'An impurity reason that names a parameter must name one of its function.',
    example: inStub(impure(['FileReadFromParameterizedPath("file")']), READS_PATH),
    visit: {
        Fun(fun, { checker, report }) {
            const names = namesOf(fun.parameters.items);
            for (const { argument, name } of namedParametersOf(fun, checker).filter(({ parameter }) => !parameter)) {
                const closest = closestName(name, names);
                report(argument, {
                    message: `${quoted(fun.name.text)} has no parameter ${quoted(name)}.`,
                    help: closest
                        ? `Did you mean ${quoted(spellString(closest))}?`
                        : `It has ${listOf(names) || 'none'}.`,
                });
            }
        },
    },
};

const parameterNotCallable: Rule = {
    code: 'purity/potentially-impure-parameter-not-callable',
    severity: 'error',
    reason: '`PotentiallyImpureParameterCall` says that the function calls a parameter, so that must have a callable type.',
    example: inStub(
        impure(['PotentiallyImpureParameterCall("step")'], 'fun repeat(step: Int)'),
        impure(['PotentiallyImpureParameterCall("step")'], 'fun repeat(step: () -> ())'),
    ),
    visit: {
        Fun(fun, { checker, report }) {
            for (const { reason, argument, name, parameter } of namedParametersOf(fun, checker)) {
                const type =
                    reason === 'PotentiallyImpureParameterCall' && parameter?.type && checker.typeOf(parameter);
                if (!type || type.kind === 'callable') continue;
                report(argument, {
                    message: `The parameter ${quoted(name)} is ${describeType(checker, type)}, so it cannot be called.`,
                    help: 'Name a parameter with a callable type.',
                    isConsequence: stemsFromMistake(type),
                });
            }
        },
    },
};

const reasonsOfOverridingMethod: Rule = {
    code: 'purity/impurity-reasons-of-overriding-method',
    severity: 'error',
    reason: 'Effects are worked out from the declared type, so an overriding method must have no effect that the inherited one lacks.',
    example: inStub(
        'class Source {\n    @Pure fun read()\n}\n\nclass Web sub Source {\n    @Impure([ImpurityReason.Other]) fun read()\n}',
        'class Source {\n    @Impure([ImpurityReason.Other]) fun read()\n}\n\nclass Web sub Source',
    ),
    visit: onOverrides(({ member, overridden }, { checker, report }) => {
        const declaresPurity =
            annotationCallOf(checker, overridden, 'Pure') ?? annotationCallOf(checker, overridden, 'Impure');
        const allowed = reasonsOf(overridden, checker);
        const added = reasonsOf(member, checker).filter((reason) => !allowed.includes(reason));
        if (!declaresPurity || added.length === 0) return;
        report(member.name, {
            message: `${quoted(member.name.text)} has effects that the inherited method lacks: ${listOf(added)}.`,
            help: 'Add them to the `@Impure` of the inherited method.',
            related: seeAlso(checker, overridden, 'The inherited method is declared here.'),
        });
    }),
};

function checkPureParameter(parameter: Parameter, value: Expression, { checker, report }: RuleContext): void {
    if (!parameter.type || checker.typeOf(parameter).kind !== 'callable') return;
    const owner = ownerOf(parameter);
    if (
        owner?.kind !== 'Fun' &&
        owner?.kind !== 'Class' &&
        owner?.kind !== 'EnumVariant' &&
        owner?.kind !== 'Annotation'
    )
        return;
    const reasons = owner.kind === 'Fun' ? purityOf(checker, owner) : [];
    if (reasons.some((it) => it.kind === 'call' && it.parameter === parameter) || !isImpureCallable(checker, value))
        return;
    report(value, {
        message: `The parameter ${quoted(parameter.name.text)} of ${describeCallable(owner)} needs a lambda without effects, but this one prints, uses a file or has another effect.`,
        help: 'Move that call out of the lambda, to a statement of its own.',
    });
}

const impureCallable: Rule = {
    code: 'purity/pure-parameter-set-to-impure-callable',
    severity: 'error',
    reason: 'Python may call a lambda any number of times, and the result may be kept, so its effects would be unpredictable.',
    example: {
        files: { 'steps.sdsstub': 'package steps\n\n@Pure fun repeat(step: () -> (result: Int)) -> total: Int' },
        bad: 'from steps import repeat\n\nrepeat(() {\n    print("step");\n    yield result = 1;\n})',
        good: 'from steps import repeat\n\nrepeat(() -> 1)',
    },
    givesWayToInnerErrors: true,
    visit: {
        Argument(argument, context) {
            const parameter = context.checker.parameterOf(argument);
            if (parameter) checkPureParameter(parameter, argument.value, context);
        },
        Parameter(parameter, context) {
            if (parameter.defaultValue) checkPureParameter(parameter, parameter.defaultValue, context);
        },
    },
};

export const purityRules: Topic = {
    title: 'Purity',
    rules: [
        mustBeSpecified,
        impureAndPure,
        duplicateReason,
        invalidParameterName,
        parameterNotCallable,
        reasonsOfOverridingMethod,
        impureCallable,
    ],
};
