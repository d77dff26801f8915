import type { Checker } from './checker';
import { bottomType, classOfScalars } from './hierarchy';
import { isExplicitlyNullable, isNamed, membersOfUnion } from './types';
import type { Entry, Scalar, Type, TypeSubstitutions } from './types';

/** All types are made through the functions here, which keep them in their simplest form. */
export function literalType(checker: Checker, values: readonly Scalar[]): Type {
    const distinct = values.length > 1 ? [...new Set(values)] : values;
    if (distinct.every((value) => value === null)) return bottomType(checker, distinct.length > 0);
    return { kind: 'literal', values: distinct };
}

/** What a call with these results gives. */
export function typeOfResults(entries: readonly Entry[]): Type {
    return entries.length === 1 ? entries[0]!.type : { kind: 'tuple', entries };
}

/** Opens nested unions, and joins all literals and `null` at the place of the first literal. */
export function alternativesOf(checker: Checker, types: readonly Type[]): Type[] {
    const flat = types.flatMap(membersOfUnion);
    const first = flat.findIndex((type) => type.kind === 'literal');
    if (first < 0) return flat;
    const isNull = (type: Type): boolean => isExplicitlyNullable(type) && checker.isCore(type, 'Nothing');
    const values = flat.flatMap((type) => (type.kind === 'literal' ? type.values : isNull(type) ? [null] : []));
    return flat.flatMap((type, index) => {
        if (index === first) return [literalType(checker, values)];
        return type.kind === 'literal' || isNull(type) ? [] : [type];
    });
}

export function unionOf(checker: Checker, types: readonly Type[]): Type {
    const members = alternativesOf(checker, types);
    for (let index = members.length - 1; index >= 0; index--) {
        const member = members[index]!;
        const takesNull = (other: Type): Type =>
            isExplicitlyNullable(member) && (isNamed(other) || other.kind === 'literal')
                ? withNullability(checker, other, true)
                : other;
        const wider = members.findIndex((other, at) => at !== index && checker.isSubtype(member, takesNull(other)));
        if (wider < 0) continue;
        members[wider] = takesNull(members[wider]!);
        members.splice(index, 1);
    }
    return members.length > 1 ? { kind: 'union', types: members } : (members[0] ?? bottomType(checker, false));
}

export function withNullability(checker: Checker, type: Type, isNullable: boolean): Type {
    if (type.kind === 'unknown' || isExplicitlyNullable(type) === isNullable) return type;
    if (isNamed(type)) return { ...type, isNullable };
    if (type.kind === 'literal') {
        return literalType(
            checker,
            isNullable ? [...type.values, null] : type.values.filter((value) => value !== null),
        );
    }
    if (isNullable) return unionOf(checker, [type, bottomType(checker, true)]);
    return mapParts(checker, type, (member) => withNullability(checker, member, false));
}

function mapParts(checker: Checker, type: Type, change: (part: Type) => Type): Type {
    const changeEntries = (entries: readonly Entry[]): Entry[] =>
        entries.map((entry) => ({ ...entry, type: change(entry.type) }));
    switch (type.kind) {
        case 'class': {
            if (type.substitutions.size === 0) return type;
            const changed = [...type.substitutions].map(([parameter, part]) => [parameter, change(part)] as const);
            return { ...type, substitutions: new Map(changed) };
        }
        case 'union':
            return unionOf(checker, type.types.map(change));
        case 'callable':
            return { ...type, parameters: changeEntries(type.parameters), results: changeEntries(type.results) };
        case 'tuple':
            return { ...type, entries: changeEntries(type.entries) };
        default:
            return type;
    }
}

export function substitute(checker: Checker, type: Type, substitutions: TypeSubstitutions): Type {
    if (substitutions.size === 0) return type;
    if (type.kind !== 'variable') return mapParts(checker, type, (part) => substitute(checker, part, substitutions));
    const replacement = substitutions.get(type.declaration) ?? type;
    return type.isNullable ? withNullability(checker, replacement, true) : replacement;
}

export function widen(checker: Checker, type: Type): Type {
    if (type.kind === 'literal') return classOfScalars(checker, type.values);
    return mapParts(checker, type, (part) => widen(checker, part));
}
