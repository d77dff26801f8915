/** Values that go to a parameter or result, which has a declared type. */
import {
    isFullyKnown,
    isLambda,
    isRequired,
    membersOfUnion,
    parametersOf,
    printType,
    signatureIn,
    withoutParentheses,
} from '../../semantics';
import type { Checker, Signature, Type } from '../../semantics';
import { quoted } from '../../syntax';
import type { AnnotationCall, Argument, Call, Expression, Lambda, Parameter, Yield } from '../../syntax';
import { listAdvice } from '../calls/forgotten-list';
import { isA, stemsFromMistake } from '../questions';
import type { Finding, RuleContext } from '../rule';
import { capitalized, count, describeCallable, describeNeeded, describeType, subject } from '../wording';
import { constantsAdvice, fitsInCell, isCell } from './cell-advice';
import { adviceOnMismatch, lambdaSketch } from './mismatch-advice';

function fits(found: Type, needed: Type, checker: Checker): boolean {
    return checker.isSubtype(found, needed, { ignoreParameterNames: true });
}

/** "`x` is a `String`", "`f()` gives 2 results" */
export function whatItIs(value: Expression, { checker, document }: RuleContext, needed?: Type): string {
    const type = checker.typeOf(value);
    const wantsValues =
        needed && type.kind === 'literal' && membersOfUnion(needed).some(({ kind }) => kind === 'literal');
    const description = (wantsValues ? describeNeeded : describeType)(checker, type);
    const name = subject(document, value);
    if (type.kind === 'tuple') return `${name} gives ${description}`;
    return `${name === description ? 'this' : name} is ${description}`;
}

/** `wanting` is who has the need: "The parameter `n` of `repeat`". */
export function mismatchOf(value: Expression, needed: Type, wanting: string, context: RuleContext): Finding {
    const { checker } = context;
    const found = checker.typeOf(value);
    const lambda = withoutParentheses(value);
    const signature = signatureIn(needed);
    if (isLambda(lambda) && signature && found.kind === 'callable')
        return lambdaMismatch(lambda, found, signature, wanting, context);
    return (
        cellListMismatch(value, needed, wanting, context) ?? {
            message: `${wanting} needs ${describeNeeded(checker, needed)}, but ${whatItIs(value, context, needed)}.`,
            help: `Replace it with ${describeNeeded(checker, needed)}.`,
            ...adviceOnMismatch(value, needed, context),
            isConsequence: !isFullyKnown(needed) || (!isLambda(lambda) && stemsFromMistake(found)),
        }
    );
}

/** `[cell, 0]`, where the type that is inferred for the elements would only confuse. */
function cellListMismatch(value: Expression, needed: Type, wanting: string, context: RuleContext): Finding | undefined {
    const { checker, document } = context;
    const [element] = checker.asInstanceOf(needed, 'List')?.substitutions.values() ?? [];
    if (!element || !checker.isCore(element, 'Cell') || value.kind !== 'ListLiteral') return undefined;
    const others = value.items.filter((item) => !isCell(item, checker));
    if (others.length === 0) return undefined;
    const misfit = others.find((item) => !fitsInCell(checker.typeOf(item), checker));
    return {
        message: `${wanting} needs a list of cells, but ${whatItIs(misfit ?? others[0], context)}.`,
        ...(misfit
            ? { help: 'Give it cells, as in `[row["age"], Cell.constant(0)]`.' }
            : constantsAdvice(others, document)),
        isConsequence: others.some((item) => stemsFromMistake(checker.typeOf(item))),
    };
}

function lambdaMismatch(
    lambda: Lambda,
    found: Signature,
    needed: Signature,
    wanting: string,
    context: RuleContext,
): Finding {
    const { checker } = context;
    const needs = `${wanting} needs a lambda`;
    if (lambda.parameters.items.slice(needed.parameters.length).some(isRequired)) {
        return {
            message: `${needs} with ${count(needed.parameters.length, 'parameter')}, but this one has ${found.parameters.length}.`,
            help: `Write it as ${quoted(lambdaSketch(needed))}.`,
        };
    }
    if (found.results.length < needed.results.length) {
        return {
            message: `${needs} that gives ${count(needed.results.length, 'result')}, but this one gives ${found.results.length || 'none'}.`,
            help: `Hand each result out with \`yield\`, as in ${quoted(`yield ${needed.results[found.results.length].name} = ...;`)}.`,
        };
    }
    const isConsequence =
        !isFullyKnown(needed) || !isFullyKnown(found) || found.results.some(({ type }) => stemsFromMistake(type));
    const wrong = needed.results.findIndex(({ type }, index) => !fits(found.results[index].type, type, checker));
    if (wrong < 0) {
        return {
            message: `${needs} of the type ${quoted(printType(needed))}, but this one is ${quoted(printType(checker.widen(found)))}.`,
            help: 'Leave out the types of its parameters: they are inferred.',
            isConsequence,
        };
    }
    const { type } = needed.results[wrong];
    return {
        message: `${needs} that gives ${describeNeeded(checker, type)}, but this one gives ${describeType(checker, found.results[wrong].type)}.`,
        help: `Make it give ${describeNeeded(checker, type)}.`,
        ...(lambda.kind === 'ExpressionLambda' && adviceOnMismatch(lambda.result, type, context)),
        isConsequence,
    };
}

/** With an argument too many or too few, the others may have slipped to the wrong parameters. */
function hasWrongCount(call: Call | AnnotationCall, checker: Checker): boolean {
    const callee = checker.calleeOf(call);
    const parameters = callee ? parametersOf(callee) : [];
    const given = checker.argumentsOf(call);
    const hasSurplus = (call.arguments?.items.length ?? 0) > parameters.length;
    return hasSurplus || parameters.some((parameter) => isRequired(parameter) && !given.has(parameter));
}

/** Whether an argument has a type that its parameter does not take. */
export function isMisfit(argument: Argument, checker: Checker): boolean {
    return (
        !!checker.parameterOf(argument) &&
        !fits(checker.typeOf(argument.value), checker.expectedTypeOf(argument), checker)
    );
}

export function checkArgument(argument: Argument, context: RuleContext): void {
    const { checker, report } = context;
    const parameter = checker.parameterOf(argument);
    if (!parameter || !isMisfit(argument, checker)) return;
    const needed = checker.expectedTypeOf(argument);
    const call = argument.parent?.parent as Call | AnnotationCall;
    const callee = checker.calleeOf(call);
    const wanting = `The parameter ${quoted(parameter.name.text)}${callee ? ` of ${describeCallable(callee)}` : ''}`;
    const finding = mismatchOf(argument.value, needed, wanting, context);
    const advice =
        argument.target || isA(checker, checker.typeOf(argument.value), 'List') ? undefined : listAdvice(call, checker);
    const isConsequence = finding.isConsequence || (!argument.target && hasWrongCount(call, checker));
    report(argument.value, { ...finding, ...advice, isConsequence });
}

export function checkDefaultValue(parameter: Parameter, context: RuleContext): void {
    const { defaultValue, name } = parameter;
    if (!defaultValue || defaultValue.kind === 'Unknown') return;
    const needed = context.checker.typeOf(parameter);
    if (needed.kind === 'unknown' || fits(context.checker.typeOf(defaultValue), needed, context.checker)) return;
    context.report(defaultValue, mismatchOf(defaultValue, needed, `The parameter ${quoted(name.text)}`, context));
}

export function checkYield(node: Yield, context: RuleContext): void {
    const { checker, report } = context;
    const result = checker.declarationOf(node);
    const assigned = result && checker.assignedTo(node);
    if (!result || !assigned) return;
    const [found, needed] = [checker.typeOf(node), checker.typeOf(result)];
    if (fits(found, needed, checker)) return;
    const wanting = `the result ${quoted(result.name.text)}`;
    const { parent } = node;
    if (parent?.kind === 'Assignment' && checker.typeOf(parent.expression).kind !== 'tuple') {
        const finding = mismatchOf(parent.expression, needed, capitalized(wanting), context);
        const help = finding.fix ? finding.help : `${finding.help ?? ''} Or change the type of the result.`.trim();
        return report(node.target, { ...finding, help });
    }
    report(node.target, {
        message: `${capitalized(wanting)} needs ${describeNeeded(checker, needed)}, but is given ${describeType(checker, found)}.`,
        help: 'The results of a call are assigned by position. Change their order here, or the type of the result.',
        isConsequence: !isFullyKnown(needed) || stemsFromMistake(found),
    });
}
