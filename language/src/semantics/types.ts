import type { Callable, Class, Declaration, Enum, EnumVariant, Literal, TypeParameter } from '../syntax';

/** An `Int` is a bigint, a `Float` a number. */
export type Scalar = Literal['value'];

export type TypeSubstitutions = ReadonlyMap<TypeParameter, Type>;

/** An instance of a class. */
export interface ClassInstance {
    readonly kind: 'class';
    readonly declaration: Class;
    readonly substitutions: TypeSubstitutions;
    readonly isNullable: boolean;
}

/** Any variant of an enum. */
export interface EnumInstance {
    readonly kind: 'enum';
    readonly declaration: Enum;
    readonly isNullable: boolean;
}

export interface VariantInstance {
    readonly kind: 'variant';
    readonly declaration: EnumVariant;
    readonly isNullable: boolean;
}

export interface TypeVariable {
    readonly kind: 'variable';
    readonly declaration: TypeParameter;
    readonly isNullable: boolean;
}

export interface Literals {
    readonly kind: 'literal';
    readonly values: readonly Scalar[];
}

export interface Union {
    readonly kind: 'union';
    readonly types: readonly Type[];
}

/** A parameter or a result. Only the result of an expression lambda has no declaration. */
export interface Entry {
    readonly name: string;
    readonly declaration: Declaration | undefined;
    readonly type: Type;
}

export interface Signature {
    readonly kind: 'callable';
    readonly callable: Callable;
    readonly parameters: readonly Entry[];
    readonly results: readonly Entry[];
}

/** What a call with no or several results gives. */
export interface Tuple {
    readonly kind: 'tuple';
    readonly entries: readonly Entry[];
}

/** The type of a name that stands for a class, an enum or a variant itself. */
export interface Static {
    readonly kind: 'static';
    readonly instance: NamedInstance;
}

export type NamedInstance = ClassInstance | EnumInstance | VariantInstance | TypeVariable;
export type Type = NamedInstance | Literals | Union | Signature | Tuple | Static | { readonly kind: 'unknown' };

export const UNKNOWN_TYPE: Type = { kind: 'unknown' };
/** Unknown without any mistake: it is written as `unknown`, or too large to follow. Using such a value needs a cast. */
export const OPAQUE_TYPE: Type = { kind: 'unknown' };

export const NO_SUBSTITUTIONS: TypeSubstitutions = new Map();

export function isNamed(type: Type): type is NamedInstance {
    return type.kind === 'class' || type.kind === 'enum' || type.kind === 'variant' || type.kind === 'variable';
}

/** The types of which a value of `type` has one. */
export function membersOfUnion(type: Type): readonly Type[] {
    return type.kind === 'union' ? type.types : [type];
}

/** The callable type that a place of this type takes, if any. */
export function signatureIn(type: Type): Signature | undefined {
    return membersOfUnion(type).find((member) => member.kind === 'callable');
}

/** The strings that the type lists as literals. */
export function stringsAllowedBy(type: Type): string[] {
    const values = membersOfUnion(type).flatMap((member) => (member.kind === 'literal' ? member.values : []));
    return values.filter((value) => typeof value === 'string');
}

const NO_PARTS: readonly Type[] = [];

/** The types that `type` is made of. */
export function partsOf(type: Type): readonly Type[] {
    switch (type.kind) {
        case 'class':
            return type.substitutions.size === 0 ? NO_PARTS : [...type.substitutions.values()];
        case 'union':
            return type.types;
        case 'callable':
            return [...type.parameters, ...type.results].map((entry) => entry.type);
        case 'tuple':
            return type.entries.map((entry) => entry.type);
        default:
            return NO_PARTS;
    }
}

/** Whether no part of the type is unknown. A rule stays silent about other types, whose cause is reported elsewhere. */
export function isFullyKnown(type: Type): boolean {
    return type.kind !== 'unknown' && partsOf(type).every(isFullyKnown);
}

/** Whether the type itself says that it admits `null`. A type variable may also admit it through its bound. */
export function isExplicitlyNullable(type: Type): boolean {
    if (type.kind === 'literal') return type.values.includes(null);
    if (type.kind === 'union') return type.types.some(isExplicitlyNullable);
    return isNamed(type) && type.isNullable;
}
