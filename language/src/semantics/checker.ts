import type { Binder } from '../binding';
import type {
    AnnotationCall,
    Argument,
    Assignee,
    Call,
    Callable,
    Class,
    ClassMember,
    Declaration,
    Expression,
    LambdaResult,
    Node,
    Parameter,
    Referrer,
    Result,
    TypeParameter,
} from '../syntax';
import type { ClassInstance, Signature, Type, TypeSubstitutions } from './types';
import type { Value, ValueSubstitutions } from './values';

/** The classes that the language itself relies on. */
export type CoreClass =
    | ('Any' | 'Nothing' | 'Boolean' | 'Number' | 'Int' | 'Float' | 'String' | 'List' | 'Map')
    | ('Cell' | 'Column' | 'Row' | 'Table');

/** What an assignee receives: the one value of the expression, or one result of a call. */
export type Assigned = Expression | Result | LambdaResult;

/**
 * The meaning of every node of a workspace. Answers are computed on demand and kept until an edit affects them.
 * Broken code gives `undefined` or something unknown, never an exception.
 */
export interface Checker {
    /** Documents, scopes, packages and caches. */
    readonly binder: Binder;

    // Names

    /** Also for members, named arguments and named type arguments. An import alias leads to what was imported. */
    declarationOf(referrer: Referrer): Declaration | undefined;
    /** What may follow a dot after a value of this type, inherited members included. A static type has the static ones. */
    membersOf(type: Type): ReadonlyMap<string, Declaration>;
    /** The type of a member, with the type arguments of `receiver` filled in. */
    typeOfMember(receiver: Type, member: Declaration): Type;
    /** The nearest instance member of a superclass that has the same name. */
    overriddenMember(member: ClassMember): ClassMember | undefined;

    // Types

    /** Of an expression, declaration, assignee, argument, type or type argument. */
    typeOf(node: Node): Type;
    /** Type arguments stand in the order of the type parameters. */
    coreType(name: CoreClass, ...typeArguments: Type[]): Type;
    /** Whether this is an instance of exactly that core class, nullable or not. */
    isCore(type: Type, name: CoreClass): boolean;
    /** An unknown type is above `Nothing` and below `Any?`, and unrelated to all others. */
    isSubtype(type: Type, other: Type, options?: SubtypeOptions): boolean;
    /** Whether `null` is a possible value, also through the bound of a type variable. */
    canBeNull(type: Type): boolean;
    withNullability(type: Type, isNullable: boolean): Type;
    substitute(type: Type, substitutions: TypeSubstitutions): Type;
    /** Replaces literal types by their classes, at any depth: `List<literal<1>>` gives `List<Int>`. */
    widen(type: Type): Type;
    lowestCommonSupertype(types: readonly Type[]): Type;
    /** `Any?` if none is declared; unknown if the bound is not a named type. A bound that is a variable is followed. */
    upperBoundOf(parameter: TypeParameter): Type;
    /** Nearest first, ending in `Any`. If the class inherits from itself it is among them, once. */
    supertypesOf(type: ClassInstance): readonly ClassInstance[];
    /** A type seen as one of its superclasses, which tells the `E` of anything that is a `List<E>`. */
    asInstanceOf(type: Type, target: Class | CoreClass): ClassInstance | undefined;

    // Calls

    /** What the receiver takes and gives, before the type arguments of the call are filled in. */
    signatureOf(call: Call | AnnotationCall): Signature | undefined;
    /** By the receiver's type: calling a parameter gives its `CallableType`, calling a placeholder what that holds. */
    calleeOf(call: Call | AnnotationCall): Callable | undefined;
    parameterOf(argument: Argument): Parameter | undefined;
    /** In the order written. Of two arguments for one parameter, the first counts. */
    argumentsOf(call: Call | AnnotationCall): ReadonlyMap<Parameter, Argument>;
    /** The inferred type arguments of the callee, and those of the receiver if it is a method. */
    substitutionsOf(call: Call | AnnotationCall): TypeSubstitutions;
    /** The type of the argument's parameter under the substitutions of the call. */
    expectedTypeOf(argument: Argument): Type;
    /** Undefined if there is no value for the assignee, or the callee is unknown and the assignee is not the first. */
    assignedTo(assignee: Assignee): Assigned | undefined;

    // Values

    /** Of an expression, assignee, argument or declaration. Keep a map of substitutions to have its evaluations remembered. */
    constantOf(node: Node, substitutions?: ValueSubstitutions): Value;
    /** The value of every parameter of the callee, with defaults for those without an argument. */
    argumentValuesOf(call: Call | AnnotationCall, substitutions?: ValueSubstitutions): ValueSubstitutions;
}

export interface SubtypeOptions {
    /** Compares classes alone. */
    readonly ignoreTypeArguments?: boolean;
    /** Lets the parameters of callables differ in name. */
    readonly ignoreParameterNames?: boolean;
}
