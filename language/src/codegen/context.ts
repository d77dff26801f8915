import { parametersOf, resultsOf, withoutParentheses, type Checker } from '../semantics';
import type { Callable, Expression, Parameter } from '../syntax';
import type { Body } from './body';
import type { Code } from './code';
import type { Program } from './program';

/** Where an expression is translated. */
export interface Context {
    readonly program: Program;
    readonly body: Body;
    /** Set inside the default value of a stub's parameter, which is evaluated where the stub is called. */
    readonly stubCall?: StubCall;
    /** Expressions hold calls and lambdas, which hold expressions. Passing the way back spares a cycle of imports. */
    readonly translate: (expression: Expression, context: Context) => Code;
}

export interface StubCall {
    readonly receiver: Code | undefined;
    readonly values: ReadonlyMap<Parameter, Code>;
    /** The parameters whose defaults are being translated, here and further out. */
    readonly defaulting: readonly Parameter[];
}

/** No result and several results are a tuple in Python. */
export function resultCountOf(checker: Checker, expression: Expression): number {
    const inner = withoutParentheses(expression);
    const callee = inner.kind === 'Call' && checker.calleeOf(inner);
    return callee ? shapeOf(callee).results : 1;
}

/** All that Python sees of a callable's type. */
export interface Shape {
    readonly parameters: number;
    readonly results: number;
}

export function shapeOf(callable: Callable): Shape {
    const givesOne = ['Class', 'EnumVariant', 'ExpressionLambda'].includes(callable.kind);
    return { parameters: parametersOf(callable).length, results: givesOne ? 1 : resultsOf(callable).length };
}
