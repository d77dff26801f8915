import {
    annotationCallOf,
    impurityReasonsOf,
    query,
    stringOf,
    variantArgument,
    type Checker,
    type VariantValue,
} from '../semantics';
import type { Fun, Parameter } from '../syntax';

/** A file is named by a constant `path` or by a `parameter`. With neither, the annotation is broken. */
export type ImpurityReason =
    | { readonly kind: 'read' | 'write'; readonly path?: string; readonly parameter?: Parameter }
    | { readonly kind: 'call'; readonly parameter?: Parameter }
    | { readonly kind: 'other' };

/** Empty for a pure function. One that declares no purity may do anything. */
export const purityOf = query((checker: Checker, fun: Fun): readonly ImpurityReason[] => {
    const reasons = impurityReasonsOf(checker, fun).map((reason) => readReason(reason, fun));
    return reasons.length > 0 || annotationCallOf(checker, fun, 'Pure') ? reasons : [{ kind: 'other' }];
});

function readReason(reason: VariantValue, fun: Fun): ImpurityReason {
    const path = stringOf(variantArgument(reason, 'path'));
    const parameterName = stringOf(variantArgument(reason, 'parameterName'));
    const parameter = fun.parameters.items.find(({ name }) => name.text === parameterName);
    switch (reason.variant.name.text) {
        case 'FileReadFromConstantPath':
        case 'FileReadFromParameterizedPath':
            return { kind: 'read', path, parameter };
        case 'FileWriteToConstantPath':
        case 'FileWriteToParameterizedPath':
            return { kind: 'write', path, parameter };
        case 'PotentiallyImpureParameterCall':
            return { kind: 'call', parameter };
        default:
            return { kind: 'other' };
    }
}
