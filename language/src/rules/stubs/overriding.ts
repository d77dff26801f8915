import { annotationCallOf, impurityReasonsOf, partsOf, printValue, query, typeParametersOf } from '../../semantics';
import type { Checker, Type } from '../../semantics';
import type { Attribute, ClassBody, ClassMember, Fun, TypeParameter } from '../../syntax';
import { onEach } from '../rule';
import type { RuleContext, Visitors } from '../rule';

/** A member and the inherited one that it replaces, with types that can be compared. */
export interface Override {
    readonly member: Attribute | Fun;
    readonly overridden: ClassMember;
    readonly ownType: Type;
    readonly inheritedType: Type;
}

const firstMembersOf = query(
    (_checker: Checker, body: ClassBody): ReadonlyMap<string, ClassMember> =>
        new Map(body.items.toReversed().map((member) => [member.name.text, member])),
);

/** Fills the member's own type parameters with what stands in their places in the inherited type. */
function aligned(member: Attribute | Fun, own: Type, inherited: Type, checker: Checker): Type {
    const open = typeParametersOf(member);
    const found = new Map<TypeParameter, Type>();
    const match = (ours: Type, theirs: Type | undefined): void => {
        if (!theirs) return;
        if (ours.kind === 'variable' && open.includes(ours.declaration) && !found.has(ours.declaration)) {
            found.set(ours.declaration, ours.isNullable ? checker.withNullability(theirs, false) : theirs);
        } else if (ours.kind === 'callable' && theirs.kind === 'callable') {
            ours.parameters.forEach(({ type }, index) => match(type, theirs.parameters[index]?.type));
            ours.results.forEach(({ type }, index) => match(type, theirs.results[index]?.type));
        } else if (ours.kind === theirs.kind) {
            partsOf(ours).forEach((part, index) => match(part, partsOf(theirs)[index]));
        }
    };
    match(own, inherited);
    return checker.substitute(own, found);
}

const overrideOf = query((checker: Checker, member: Attribute | Fun): Override | undefined => {
    const body = member.parent;
    if (member.isStatic || body?.kind !== 'ClassBody' || !body.parent) return undefined;
    const overridden =
        firstMembersOf(checker, body).get(member.name.text) === member && checker.overriddenMember(member);
    if (!overridden || overridden === member) return undefined;
    const inheritedType = checker.typeOfMember(checker.typeOf(body.parent), overridden);
    return {
        member,
        overridden,
        inheritedType,
        ownType: aligned(member, checker.typeOf(member), inheritedType, checker),
    };
});

export function onOverrides(check: (override: Override, context: RuleContext) => void): Visitors {
    return onEach(['Attribute', 'Fun'], (member, context) => {
        const override = overrideOf(context.checker, member);
        if (override) check(override, context);
    });
}

/** Printed, to be compared. A function that is declared pure has none. */
export function reasonsOf(member: ClassMember, checker: Checker): string[] {
    if (member.kind !== 'Fun' || annotationCallOf(checker, member, 'Pure')) return [];
    return impurityReasonsOf(checker, member).map(printValue);
}
