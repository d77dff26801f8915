import { isFreeName } from '../binding';
import { enclosing } from '../syntax';
import type {
    AnnotationCall,
    Call,
    Callable,
    Declaration,
    MemberAccess,
    MemberType,
    Reference,
    Referrer,
} from '../syntax';
import { parametersOf, resultsOf, resultsOfCall, typeParametersOf } from './callables';
import type { Checker } from './checker';
import { nestedTypesOf } from './members';
import { query } from './queries';

function named<Named extends Declaration>(candidates: readonly Named[], name: string | undefined): Named | undefined {
    return name ? candidates.find((candidate) => candidate.name.text === name) : undefined;
}

export function declarationOf(checker: Checker, referrer: Referrer): Declaration | undefined {
    if (referrer.kind === 'Reference') return targetOfReference(checker, referrer);
    const name = referrer.target?.text;
    switch (referrer.kind) {
        case 'AnnotationCall':
            return checker.binder.resolve(referrer);
        case 'NamedType': {
            const access = referrer.parent as MemberType;
            return isFreeName(referrer) ? checker.binder.resolve(referrer) : nestedType(checker, access);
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

const targetOfReference = query((checker, reference: Reference): Declaration | undefined => {
    const access = reference.parent as MemberAccess;
    return isFreeName(reference) ? checker.binder.resolve(reference) : accessedMember(checker, access);
}, undefined);

/** A member of a call's only result hides the name of that result. */
function accessedMember(checker: Checker, { receiver, member }: MemberAccess): Declaration | undefined {
    const name = member.target.text;
    return checker.membersOf(checker.typeOf(receiver)).get(name) ?? named(resultsOfCall(checker, receiver), name);
}

function nestedType(checker: Checker, { receiver, member }: MemberType): Declaration | undefined {
    return named(nestedTypesOf(checker.typeOf(receiver)), member.target.text);
}
