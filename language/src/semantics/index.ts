export { annotationCallOf, annotationValuesOf, impurityReasonsOf, variantArgument } from './annotations';
export { pythonMacroOf, pythonModuleOf, pythonNameOf } from './annotations';
export { createChecker } from './assembly';
export { parametersOf, resultsOf, typeParametersOf, userOf, withoutParentheses } from './callables';
export { assigneesOf, isLambda, isRequired, resultsOfCall } from './callables';
export type { Assigned, Checker, CoreClass, SubtypeOptions } from './checker';
export { nestedTypesOf } from './members';
export { printScalar, printType, printValue } from './printing';
export { query, statementQuery } from './queries';
export { sameType } from './subtyping';
export {
    isExplicitlyNullable,
    isFullyKnown,
    isNamed,
    membersOfUnion,
    OPAQUE_TYPE,
    partsOf,
    UNKNOWN_TYPE,
} from './types';
export { signatureIn, stringsAllowedBy } from './types';
export type * from './types';
export { isConstant, isNull, mapKeyOf, scalar, stringOf, UNKNOWN_VALUE } from './values';
export type * from './values';
