import { isFreeName } from '../binding';
import { enclosing } from '../syntax';
import type { AnnotationCall, Call, Callable, Declaration, MemberAccess, MemberType, Referrer } from '../syntax';
import { parametersOf, resultsOf, typeParametersOf } from './callables';
import type { Checker } from './checker';
import { query } from './queries';

function named<Named extends Declaration>(candidates: readonly Named[], name: string | undefined): Named | undefined {
    return name ? candidates.find((candidate) => candidate.name.text === name) : undefined;
}

export function declarationOf(checker: Checker, referrer: Referrer): Declaration | undefined {
    const name = referrer.target?.text;
    switch (referrer.kind) {
        case 'AnnotationCall':
            return checker.binder.resolve(referrer);
        case 'Reference':
        case 'NamedType': {
            const access = referrer.parent as MemberAccess | MemberType;
            if (isFreeName(referrer)) return checker.binder.resolve(referrer);
            return access.kind === 'MemberAccess' ? accessedMember(checker, access) : nestedType(checker, access);
        }
        case 'ImportedDeclaration':
            return checker.binder.resolveImport(referrer);
        case 'Yield':
            return named(resultsOf(enclosing(referrer, 'Segment')), name);
        case 'Constraint':
            return named(parametersOf(referrer.parent!.parent as Callable), name);
        case 'Argument':
            return named(parametersOf(checker.calleeOf(referrer.parent!.parent as Call | AnnotationCall)), name);
        case 'TypeArgument': {
            const owner = referrer.parent!.parent!;
            return owner.kind === 'NamedType'
                ? named(typeParametersOf(declarationOf(checker, owner)), name)
                : undefined;
        }
    }
}

/** A member of a call's only result hides the name of that result. */
const accessedMember = query((checker, { receiver, member }: MemberAccess): Declaration | undefined => {
    const name = member.target.text;
    return (
        checker.membersOf(checker.typeOf(receiver)).get(name) ??
        (receiver.kind === 'Call' ? named(resultsOf(checker.calleeOf(receiver)), name) : undefined)
    );
}, undefined);

function nestedType(checker: Checker, { receiver, member }: MemberType): Declaration | undefined {
    const owner = checker.typeOf(receiver);
    if (owner.kind !== 'class' && owner.kind !== 'enum') return undefined;
    const members: readonly Declaration[] = owner.declaration.body?.items ?? [];
    const types = members.filter(({ kind }) => kind !== 'Fun' && kind !== 'Attribute');
    return named(types, member.target.text);
}
