/** Questions about expressions that several topics ask. */
import { assigneesOf, isFullyKnown, isLambda, OPAQUE_TYPE, query, resultsOf, signatureIn, userOf } from '../semantics';
import type { Checker, CoreClass, Type } from '../semantics';
import { enclosing } from '../syntax';
import type {
    BlockLambda,
    Declaration,
    Expression,
    Infix,
    MemberAccess,
    Node,
    Parameter,
    Reference,
    Segment,
} from '../syntax';

/**
 * Whether a value of this type can only come from a mistake that has its own error: a name that is unresolved, or that
 * of a class or function which is not called.
 */
export function stemsFromMistake(type: Type): boolean {
    if (type === OPAQUE_TYPE) return false;
    if (type.kind === 'static') return true;
    if (type.kind === 'callable' && ['Fun', 'Segment', 'Annotation'].includes(type.callable.kind)) return true;
    return !isFullyKnown(type);
}

/** Whether the type is a subtype of one of these classes, whatever its type arguments. */
export function isA(checker: Checker, type: Type, ...classes: CoreClass[]): boolean {
    return classes.some((name) => checker.isSubtype(type, checker.coreType(name), { ignoreTypeArguments: true }));
}

/** Whether this is an instance of the library's class of that name. */
export function isLibraryClass(checker: Checker, type: Type, name: string): boolean {
    return type.kind === 'class' && type.declaration.name.text === name && checker.binder.isLibrary(type.declaration);
}

/** What a value of this type is when it is not `null`, with a type variable standing for its bound. */
export function whenPresent(checker: Checker, type: Type): Type {
    return checker.withNullability(type.kind === 'variable' ? checker.upperBoundOf(type.declaration) : type, false);
}

export function isIndexable(checker: Checker, type: Type): boolean {
    const present = whenPresent(checker, type);
    return !checker.isCore(present, 'Nothing') && isA(checker, present, 'List', 'Map', 'Column', 'Row');
}

/** The access of which this reference is the member. */
export function accessOf(reference: Reference): MemberAccess | undefined {
    const { parent } = reference;
    return parent?.kind === 'MemberAccess' && parent.member === reference ? parent : undefined;
}

/** The name that an expression ends in: `b` of `a.b`. */
export function lastNameOf(expression: Expression): Reference | undefined {
    if (expression.kind === 'MemberAccess') return expression.member;
    return expression.kind === 'Reference' ? expression : undefined;
}

export function isCalled(node: Node): boolean {
    return node.parent?.kind === 'Call' && node.parent.receiver === node;
}

/** `a`, `b` and `c` of `a + b + c`, for any one operator. */
export function operandsOfChain(chain: Infix): Expression[] {
    const operands: Expression[] = [];
    let rest: Expression = chain;
    for (; rest.kind === 'Infix' && rest.operator === chain.operator; rest = rest.left) operands.push(rest.right);
    return [rest, ...operands.reverse()];
}

/** The declaration, lambda or callable type that has this parameter. */
export function ownerOf(parameter: Parameter): Node {
    return parameter.parent!.parent!;
}

/** The `Int` of `-> Int`, which reads as the name of a result. */
export function isBareType(declaration: Declaration, checker: Checker): boolean {
    if (declaration.kind !== 'Result' || declaration.type) return false;
    return checker.binder.lookUp(declaration, declaration.name.text, 'type') !== undefined;
}

/** The parameters of an annotation are constant without saying so. */
export function isConstantParameter(parameter: Parameter): boolean {
    return parameter.constKeyword !== undefined || ownerOf(parameter).kind === 'Annotation';
}

/** Whether the parameter is one of a lambda or of a callable type, where much is not allowed. */
export function isAnonymousParameter(parameter: Parameter): boolean {
    return isLambda(ownerOf(parameter)) || ownerOf(parameter).kind === 'CallableType';
}

/** The name of the row that the lambda around `node` is given. */
export function rowInScope(node: Node, checker: Checker): string | undefined {
    const parameters = enclosing(node, 'BlockLambda', 'ExpressionLambda')?.parameters.items;
    return parameters?.find((parameter) => checker.isCore(checker.typeOf(parameter), 'Row'))?.name.text;
}

/** Whether a result gets no value. That has its own error, and explains what else in the body is left unused. */
export const lacksYield = query((checker: Checker, owner: BlockLambda | Segment): boolean => {
    if (owner.kind === 'Segment') {
        return assigneesOf(owner.body).filter(({ kind }) => kind === 'Yield').length < resultsOf(owner).length;
    }
    const argument = userOf(owner);
    const needed = argument.kind === 'Argument' && signatureIn(checker.expectedTypeOf(argument));
    return !!needed && resultsOf(owner).length < needed.results.length;
});
