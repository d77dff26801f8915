import { enclosing } from '../syntax';
import type { TypeParameter } from '../syntax';
import type { Checker } from './checker';
import { alternativesOf, literalType } from './construction';
import { apparentType, bottomType, instanceOf, topType } from './hierarchy';
import { sameType } from './subtyping';
import { isExplicitlyNullable } from './types';
import type { ClassInstance, Type } from './types';

/** With `A sub List<A>` and `B sub List<B>`, the common supertype is a list of lists without end. */
const MAX_INHERITED_LEVELS = 3;

/** Linear in the number of types, since a list may have 100,000 elements. */
export function lowestCommonSupertype(checker: Checker, types: readonly Type[], level = 0): Type {
    if (types.length === 1) return types[0]!;
    const alternatives = alternativesOf(checker, [...new Set(types)]);
    if (alternatives.length <= 1) return alternatives[0] ?? bottomType(checker, false);
    if (level > MAX_INHERITED_LEVELS || alternatives.some((type) => type.kind === 'unknown')) return topType(checker);

    const plain = alternatives.map((type) => checker.withNullability(type, false));
    const widest = plain.reduce((best, type) => (checker.isSubtype(type, best) ? best : type));
    if (plain.every((type) => checker.isSubtype(type, widest))) {
        const common = checker.withNullability(widest, alternatives.some(isExplicitlyNullable));
        if (common.kind !== 'union') return common;
    }
    const apparent = alternatives.map((type) => apparentType(checker, type));
    const inhabited = apparent.filter((type) => !checker.isCore(type, 'Nothing'));
    const common = commonClass(checker, inhabited, level) ?? commonEnum(checker, inhabited) ?? checker.coreType('Any');
    return checker.withNullability(common, apparent.some(isExplicitlyNullable));
}

function commonEnum(checker: Checker, types: readonly Type[]): Type | undefined {
    const declarations = types.map((type) => (type.kind === 'enum' || type.kind === 'variant') && type.declaration);
    const enums = declarations.map((item) => (item && item.kind === 'EnumVariant' ? enclosing(item, 'Enum') : item));
    const shared = [declarations, enums].find((list) => list.every((item) => item === list[0]))?.[0];
    return shared ? instanceOf(checker, shared) : undefined;
}

function commonClass(checker: Checker, types: readonly Type[], level: number): Type | undefined {
    const [first] = types;
    if (first?.kind !== 'class') return undefined;
    for (const candidate of [first, ...checker.supertypesOf(first)]) {
        const seen = types.map((type) => checker.asInstanceOf(type, candidate.declaration));
        if (seen.includes(undefined)) continue;
        const isInherited = types.some((type) => (type as ClassInstance).declaration !== candidate.declaration);
        const substitutions = new Map<TypeParameter, Type>();
        for (const parameter of candidate.substitutions.keys()) {
            const given = seen.map((instance) => instance!.substitutions.get(parameter)!);
            const variance = parameter.variance?.keyword;
            const next = level + Number(isInherited);
            if (variance === 'out') substitutions.set(parameter, lowestCommonSupertype(checker, given, next));
            else if (variance === 'in') substitutions.set(parameter, highestCommonSubtype(checker, given, next));
            else if (given.every((type) => sameType(type, given[0]!))) substitutions.set(parameter, given[0]!);
        }
        if (substitutions.size === candidate.substitutions.size) return { ...candidate, substitutions };
    }
    return undefined;
}

export function highestCommonSubtype(checker: Checker, types: readonly Type[], level = 0): Type {
    const plain = types.map((type) => checker.withNullability(type, false));
    const common = plain.reduce((a, b) => meet(checker, a, b, level) ?? bottomType(checker, false));
    return checker.withNullability(common, types.every(isExplicitlyNullable));
}

function meet(checker: Checker, a: Type, b: Type, level: number): Type | undefined {
    if (checker.isSubtype(a, b)) return a;
    if (checker.isSubtype(b, a)) return b;
    if (a.kind === 'literal') {
        const shared = a.values.filter((value) => checker.isSubtype(literalType(checker, [value]), b));
        return literalType(checker, shared);
    }
    if (b.kind === 'literal') return meet(checker, b, a, level);
    if (a.kind !== 'class' || b.kind !== 'class' || level > MAX_INHERITED_LEVELS) return undefined;
    return narrowed(checker, a, b, level) ?? narrowed(checker, b, a, level);
}

/** `lower` with its type arguments changed so that it is also below `upper`, if its class allows that. */
function narrowed(checker: Checker, lower: ClassInstance, upper: ClassInstance, level: number): Type | undefined {
    const passedOn = checker.asInstanceOf(instanceOf(checker, lower.declaration), upper.declaration);
    if (!passedOn) return undefined;
    const substitutions = new Map(lower.substitutions);
    const next = level + Number(lower.declaration !== upper.declaration);
    for (const [parameter, passed] of passedOn.substitutions) {
        if (passed.kind !== 'variable' || !parameter.variance || !substitutions.has(passed.declaration)) continue;
        const combine = parameter.variance.keyword === 'out' ? highestCommonSubtype : lowestCommonSupertype;
        const both = [substitutions.get(passed.declaration)!, upper.substitutions.get(parameter)!];
        substitutions.set(passed.declaration, combine(checker, both, next));
    }
    const result = { ...lower, substitutions };
    return checker.isSubtype(result, lower) && checker.isSubtype(result, upper) ? result : undefined;
}
