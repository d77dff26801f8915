import { enclosing } from '../syntax';
import type { Class, ClassMember, Declaration, Enum, EnumVariant } from '../syntax';
import { parametersOf } from './callables';
import type { Checker } from './checker';
import { apparentType, instanceOf } from './hierarchy';
import { query } from './queries';
import { NO_SUBSTITUTIONS } from './types';
import type { ClassInstance, Type, TypeSubstitutions } from './types';

type Members = ReadonlyMap<string, Declaration>;

const NO_MEMBERS: Members = new Map();

/** The first of each name wins. */
function byName(declarations: Iterable<Declaration>): Members {
    const members = new Map<string, Declaration>();
    for (const member of declarations) if (!members.has(member.name.text)) members.set(member.name.text, member);
    members.delete('');
    return members;
}

function isStatic(member: ClassMember): boolean {
    return member.kind === 'Class' || member.kind === 'Enum' || member.isStatic;
}

function inheritedMembers(checker: Checker, declaration: Class): ClassMember[] {
    const supertypes = checker.supertypesOf(instanceOf(checker, declaration) as ClassInstance);
    return supertypes.flatMap((type) => (type.declaration === declaration ? [] : (type.declaration.body?.items ?? [])));
}

function allMembers(checker: Checker, declaration: Class): ClassMember[] {
    return [...(declaration.body?.items ?? []), ...inheritedMembers(checker, declaration)];
}

const staticMembers = query((checker, owner: Class | Enum): Members => {
    return byName(owner.kind === 'Class' ? allMembers(checker, owner).filter(isStatic) : (owner.body?.items ?? []));
});

const instanceMembers = query((checker, owner: Class | Enum | EnumVariant): Members => {
    if (owner.kind === 'Class') return byName(allMembers(checker, owner).filter((member) => !isStatic(member)));
    const own = owner.kind === 'EnumVariant' ? parametersOf(owner) : [];
    return byName([...own, ...membersOf(checker, checker.coreType('Any')).values()]);
});

export function membersOf(checker: Checker, type: Type): Members {
    const owner = apparentType(checker, type);
    if (owner.kind === 'class' || owner.kind === 'enum' || owner.kind === 'variant') {
        return instanceMembers(checker, owner.declaration);
    }
    const declaration = owner.kind === 'static' ? owner.instance.declaration : undefined;
    return declaration?.kind === 'Class' || declaration?.kind === 'Enum'
        ? staticMembers(checker, declaration)
        : NO_MEMBERS;
}

/** What may follow a dot after this type, where a type is written. */
export function nestedTypesOf(type: Type): Declaration[] {
    const isOwner = type.kind === 'class' || type.kind === 'enum';
    const members: readonly Declaration[] = (isOwner && type.declaration.body?.items) || [];
    return members.filter(({ kind }) => kind !== 'Fun' && kind !== 'Attribute');
}

/** The type arguments that `receiver` gives to the class that declares `member`. */
export function substitutionsForMember(checker: Checker, receiver: Type, member: Declaration): TypeSubstitutions {
    const owner = enclosing(member, 'Class');
    return (owner?.typeParameters && checker.asInstanceOf(receiver, owner)?.substitutions) ?? NO_SUBSTITUTIONS;
}

/** The type of a name that refers to the declaration. */
export function typeAsValue(checker: Checker, declaration: Declaration): Type {
    const type = checker.typeOf(declaration);
    const namesType = ['Class', 'Enum', 'EnumVariant', 'TypeAlias'].includes(declaration.kind);
    const isInstance = type.kind === 'class' || type.kind === 'enum' || type.kind === 'variant';
    return namesType && isInstance ? { kind: 'static', instance: type } : type;
}

export function typeOfMember(checker: Checker, receiver: Type, member: Declaration): Type {
    return checker.substitute(typeAsValue(checker, member), substitutionsForMember(checker, receiver, member));
}

export function overriddenMember(checker: Checker, member: ClassMember): ClassMember | undefined {
    const owner = enclosing(member, 'Class');
    if (!owner || isStatic(member)) return undefined;
    const isSame = (other: ClassMember): boolean => !isStatic(other) && other.name.text === member.name.text;
    // Of two members with one name, only the first overrides anything.
    return owner.body?.items.find(isSame) === member ? inheritedMembers(checker, owner).find(isSame) : undefined;
}
