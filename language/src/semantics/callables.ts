import type { Callable, Expression, LambdaResult, Node, Parameter, Result, TypeParameter } from '../syntax';

export function parametersOf(callable: Callable | undefined): readonly Parameter[] {
    return callable?.parameters?.items ?? [];
}

/** The declared results. An expression lambda, a class and a variant give a value, but declare none. */
export function resultsOf(callable: Callable | undefined): readonly (Result | LambdaResult)[] {
    if (callable?.kind !== 'BlockLambda')
        return callable && 'results' in callable ? (callable.results?.items ?? []) : [];
    return callable.body.items
        .flatMap((statement) => (statement.kind === 'Assignment' ? statement.assignees : []))
        .filter((assignee) => assignee.kind === 'LambdaResult');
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
