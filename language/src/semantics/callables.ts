import type {
    Assignee,
    Block,
    Callable,
    Expression,
    Lambda,
    LambdaResult,
    Node,
    Parameter,
    Result,
    TypeParameter,
} from '../syntax';
import type { Checker } from './checker';

export function parametersOf(callable: Callable | undefined): readonly Parameter[] {
    return callable?.parameters?.items ?? [];
}

export function assigneesOf({ items }: Block): Assignee[] {
    return items.flatMap((statement) => (statement.kind === 'Assignment' ? statement.assignees : []));
}

/** The declared results. An expression lambda, a class and a variant give a value, but declare none. */
export function resultsOf(callable: Callable | undefined): readonly (Result | LambdaResult)[] {
    if (callable?.kind !== 'BlockLambda')
        return callable && 'results' in callable ? (callable.results?.items ?? []) : [];
    return assigneesOf(callable.body).filter((assignee) => assignee.kind === 'LambdaResult');
}

export function typeParametersOf(node: Node | undefined): readonly TypeParameter[] {
    return node?.kind === 'Class' || node?.kind === 'Fun' ? (node.typeParameters?.items ?? []) : [];
}

export function withoutParentheses(expression: Expression): Expression {
    let inner = expression;
    while (inner.kind === 'Parenthesized') inner = inner.expression;
    return inner;
}

/** The node that uses an expression's value, looking through parentheses. */
export function userOf(expression: Expression): Node {
    let user = expression.parent!;
    while (user.kind === 'Parenthesized') user = user.parent!;
    return user;
}

/** The declared results that the expression gives, if it is a call. */
export function resultsOfCall(checker: Checker, expression: Expression): readonly (Result | LambdaResult)[] {
    const call = withoutParentheses(expression);
    return call.kind === 'Call' ? resultsOf(checker.calleeOf(call)) : [];
}

export function isLambda(node: Node): node is Lambda {
    return node.kind === 'ExpressionLambda' || node.kind === 'BlockLambda';
}

export function isRequired(parameter: Parameter): boolean {
    return parameter.defaultValue === undefined;
}
