import type { Binder } from '../binding';
import { argumentsOf, assignedTo, parameterOf, signatureOf } from './calls';
import type { Checker } from './checker';
import { substitute, widen, withNullability } from './construction';
import { argumentValuesOf, constantOf } from './evaluation';
import { asInstanceOf, canBeNull, isCore, rememberingCoreType, supertypesOf, upperBoundOf } from './hierarchy';
import { expectedTypeOf, substitutionsOf } from './inference';
import { lowestCommonSupertype } from './lattice';
import { membersOf, overriddenMember, typeOfMember } from './members';
import { declarationOf } from './resolution';
import { isSubtype } from './subtyping';
import { typeOf } from './typing';

/** Names, types and values need each other. They meet here, so that their files need not import each other. */
export function createChecker(binder: Binder): Checker {
    const checker: Checker = {
        binder,
        declarationOf: (referrer) => declarationOf(checker, referrer),
        membersOf: (type) => membersOf(checker, type),
        typeOfMember: (receiver, member) => typeOfMember(checker, receiver, member),
        overriddenMember: (member) => overriddenMember(checker, member),
        typeOf: (node) => typeOf(checker, node),
        coreType: rememberingCoreType(() => checker),
        isCore: (type, name) => isCore(checker, type, name),
        isSubtype: (type, other, options) => isSubtype(checker, type, other, options),
        canBeNull: (type) => canBeNull(checker, type),
        withNullability: (type, isNullable) => withNullability(checker, type, isNullable),
        substitute: (type, substitutions) => substitute(checker, type, substitutions),
        widen: (type) => widen(checker, type),
        lowestCommonSupertype: (types) => lowestCommonSupertype(checker, types),
        upperBoundOf: (parameter) => upperBoundOf(checker, parameter),
        supertypesOf: (type) => supertypesOf(checker, type),
        asInstanceOf: (type, target) => asInstanceOf(checker, type, target),
        signatureOf: (call) => signatureOf(checker, call),
        calleeOf: (call) => signatureOf(checker, call)?.callable,
        parameterOf: (argument) => parameterOf(checker, argument),
        argumentsOf: (call) => argumentsOf(checker, call),
        substitutionsOf: (call) => substitutionsOf(checker, call),
        expectedTypeOf: (argument) => expectedTypeOf(checker, argument),
        assignedTo: (assignee) => assignedTo(checker, assignee),
        constantOf: (node, substitutions) => constantOf(checker, node, substitutions),
        argumentValuesOf: (call, substitutions) => argumentValuesOf(checker, call, substitutions),
    };
    return checker;
}
