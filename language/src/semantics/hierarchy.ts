import type { Class, Declaration, Enum, EnumVariant, TypeParameter } from '../syntax';
import { typeParametersOf } from './callables';
import type { Checker, CoreClass } from './checker';
import { query } from './queries';
import { isExplicitlyNullable, isNamed, NO_SUBSTITUTIONS, UNKNOWN_TYPE } from './types';
import type { ClassInstance, NamedInstance, Scalar, Type } from './types';

const CLASS_OF_SCALAR = { bigint: 'Int', number: 'Float', string: 'String', boolean: 'Boolean' } as const;

/** The type that a declaration has inside itself, where each type parameter stands for itself. */
export const instanceOf = query((_checker, declaration: Class | Enum | EnumVariant | TypeParameter): NamedInstance => {
    const isNullable = false;
    switch (declaration.kind) {
        case 'Class': {
            const variables = typeParametersOf(declaration).map(
                (parameter) => [parameter, { kind: 'variable', declaration: parameter, isNullable }] as const,
            );
            const substitutions = variables.length > 0 ? new Map(variables) : NO_SUBSTITUTIONS;
            return { kind: 'class', declaration, substitutions, isNullable };
        }
        case 'Enum':
            return { kind: 'enum', declaration, isNullable };
        case 'EnumVariant':
            return { kind: 'variant', declaration, isNullable };
        case 'TypeParameter':
            return { kind: 'variable', declaration, isNullable };
    }
});

/** Without type arguments, the answer depends on the library alone, and is asked for at every turn. */
export function rememberingCoreType(checker: () => Checker): Checker['coreType'] {
    const plain: Partial<Record<CoreClass, Type>> = {};
    return (name, ...typeArguments) =>
        typeArguments.length > 0
            ? coreType(checker(), name, typeArguments)
            : (plain[name] ??= coreType(checker(), name, typeArguments));
}

function coreType(checker: Checker, name: CoreClass, typeArguments: readonly Type[]): Type {
    const declaration = checker.binder.documents.library.packages.named(name)[0]?.declaration();
    if (declaration?.kind !== 'Class') return UNKNOWN_TYPE;
    const instance = instanceOf(checker, declaration) as ClassInstance;
    if (instance.substitutions.size === 0) return instance;
    const substitutions = typeParametersOf(declaration).map(
        (parameter, index) => [parameter, typeArguments[index] ?? topType(checker)] as const,
    );
    return { ...instance, substitutions: new Map(substitutions) };
}

export function topType(checker: Checker): Type {
    return checker.withNullability(checker.coreType('Any'), true);
}

export function bottomType(checker: Checker, isNullable: boolean): Type {
    return checker.withNullability(checker.coreType('Nothing'), isNullable);
}

/** Goes by name, so that asking about a class does not load its file. */
function isCoreClass(checker: Checker, declaration: Declaration, name: CoreClass): boolean {
    return (
        declaration.name.text === name && declaration.parent?.kind === 'Module' && checker.binder.isLibrary(declaration)
    );
}

export function isCore(checker: Checker, type: Type, name: CoreClass): boolean {
    return type.kind === 'class' && isCoreClass(checker, type.declaration, name);
}

export function classOfScalar(checker: Checker, value: Scalar): Type {
    if (value === null) return bottomType(checker, true);
    return checker.coreType(CLASS_OF_SCALAR[typeof value as keyof typeof CLASS_OF_SCALAR]);
}

/** The lowest class that holds all the values. */
export function classOfScalars(checker: Checker, values: readonly Scalar[]): Type {
    const samples = new Map(values.map((value) => [typeof value, value]));
    return checker.lowestCommonSupertype([...samples.values()].map((value) => classOfScalar(checker, value)));
}

/** The bound as written, which may be another variable. */
export function declaredBoundOf(checker: Checker, parameter: TypeParameter): Type {
    if (!parameter.upperBound) return topType(checker);
    const bound = checker.typeOf(parameter.upperBound);
    return isNamed(bound) ? bound : UNKNOWN_TYPE;
}

/** A bound can name earlier type parameters only, so following bounds ends. */
export function upperBoundOf(checker: Checker, parameter: TypeParameter): Type {
    let bound = declaredBoundOf(checker, parameter);
    let isNullable = false;
    while (bound.kind === 'variable') {
        isNullable ||= bound.isNullable;
        bound = declaredBoundOf(checker, bound.declaration);
    }
    return isNullable ? checker.withNullability(bound, true) : bound;
}

/** The type that decides which members a value has: the bound of a variable, the class of a literal. */
export function apparentType(checker: Checker, type: Type): Type {
    if (type.kind === 'literal') return classOfScalars(checker, type.values);
    if (type.kind !== 'variable') return type;
    const bound = upperBoundOf(checker, type.declaration);
    return type.isNullable ? checker.withNullability(bound, true) : bound;
}

export function canBeNull(checker: Checker, type: Type): boolean {
    if (type.kind === 'union') return type.types.some((member) => canBeNull(checker, member));
    return isExplicitlyNullable(type.kind === 'variable' ? apparentType(checker, type) : type);
}

/** In terms of the class's own type parameters. Only the first parent counts. */
const declaredSupertypes = query((checker, declaration: Class): readonly ClassInstance[] => {
    const supertypes = new Map<Class, ClassInstance>();
    let current = instanceOf(checker, declaration) as ClassInstance;
    for (;;) {
        const written = current.declaration.parentTypes[0];
        const parent = written && checker.substitute(checker.typeOf(written), current.substitutions);
        if (parent?.kind !== 'class' || supertypes.has(parent.declaration)) break;
        supertypes.set(parent.declaration, (current = { ...parent, isNullable: false }));
    }
    const any = checker.coreType('Any');
    if (any.kind === 'class' && any.declaration !== declaration) supertypes.set(any.declaration, any);
    return [...supertypes.values()];
}, []);

export function supertypesOf(checker: Checker, type: ClassInstance): readonly ClassInstance[] {
    const supertypes = declaredSupertypes(checker, type.declaration);
    if (type.substitutions.size === 0) return supertypes;
    return supertypes.map((supertype) => checker.substitute(supertype, type.substitutions) as ClassInstance);
}

export function asInstanceOf(checker: Checker, type: Type, target: Class | CoreClass): ClassInstance | undefined {
    const instance = apparentType(checker, type);
    if (instance.kind !== 'class') return undefined;
    const isTarget = ({ declaration }: ClassInstance): boolean =>
        typeof target === 'string' ? isCoreClass(checker, declaration, target) : declaration === target;
    if (isTarget(instance)) return instance;
    const supertype = declaredSupertypes(checker, instance.declaration).find(isTarget);
    if (!supertype) return undefined;
    const substituted = checker.substitute(supertype, instance.substitutions);
    return checker.withNullability(substituted, instance.isNullable) as ClassInstance;
}
