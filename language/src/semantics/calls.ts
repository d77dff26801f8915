import type { AnnotationCall, Argument, ArgumentList, Assignee, Assignment, Call, Parameter } from '../syntax';
import { parametersOf, resultsOf, withoutParentheses } from './callables';
import type { Assigned, Checker } from './checker';
import { query } from './queries';
import { constructorOf } from './subtyping';
import { UNKNOWN_TYPE } from './types';
import type { Signature, Type } from './types';

export type AnyCall = Call | AnnotationCall;

export function callOf(argument: Argument): AnyCall {
    return argument.parent!.parent as AnyCall;
}

export const signatureOf = query((checker, call: AnyCall): Signature | undefined => {
    const target = call.kind === 'Call' ? call.receiver : checker.declarationOf(call);
    const type = target ? checker.withNullability(checker.typeOf(target), false) : UNKNOWN_TYPE;
    if (type.kind === 'static') return constructorOf(checker, type.instance);
    return type.kind === 'callable' ? type : undefined;
}, undefined);

/** A positional argument after a named one has no parameter. */
const parametersByArgument = query((checker, list: ArgumentList): ReadonlyMap<Argument, Parameter | undefined> => {
    const parameters = parametersOf(checker.calleeOf(list.parent as AnyCall));
    let isAfterNamed = false;
    const pairs = list.items.map((argument, index) => {
        isAfterNamed ||= argument.target !== undefined;
        const byPosition = isAfterNamed ? undefined : parameters[index];
        return [argument, argument.target ? (checker.declarationOf(argument) as Parameter) : byPosition] as const;
    });
    return new Map(pairs);
});

export function parameterOf(checker: Checker, argument: Argument): Parameter | undefined {
    return parametersByArgument(checker, argument.parent as ArgumentList).get(argument);
}

export const argumentsOf = query((checker, call: AnyCall): ReadonlyMap<Parameter, Argument> => {
    const given = new Map<Parameter, Argument>();
    for (const [argument, parameter] of call.arguments ? parametersByArgument(checker, call.arguments) : []) {
        if (parameter && !given.has(parameter)) given.set(parameter, argument);
    }
    return given;
});

/** The type of the argument's parameter, in which the callee's own type parameters are still open. */
export function declaredTypeFor(checker: Checker, argument: Argument): Type {
    const parameter = parameterOf(checker, argument);
    const entry = signatureOf(checker, callOf(argument))?.parameters.find((item) => item.declaration === parameter);
    return entry?.type ?? UNKNOWN_TYPE;
}

export function assignedTo(checker: Checker, assignee: Assignee): Assigned | undefined {
    const { assignees, expression } = assignee.parent as Assignment;
    const position = assignees.indexOf(assignee);
    const call = withoutParentheses(expression);
    const callee = call.kind === 'Call' ? checker.calleeOf(call) : undefined;
    const givesItself = !callee || ['Class', 'EnumVariant', 'ExpressionLambda'].includes(callee.kind);
    return givesItself ? [expression][position] : resultsOf(callee)[position];
}
