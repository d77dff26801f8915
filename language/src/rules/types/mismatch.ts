import { isFullyKnown, printType, typeParametersOf } from '../../semantics';
import type { Type } from '../../semantics';
import { quoted } from '../../syntax';
import type { NamedType, TypeNode, TypeParameter } from '../../syntax';
import type { Rule, RuleContext } from '../rule';
import { checkArgument, checkDefaultValue, checkYield } from './assignability';
import { checkCast, checkElement, checkIndexedAccess, checkInfix, checkPrefix } from './operands';
import { typeParameterOf } from './type-arguments';

function checkBound(node: TypeNode, parameter: TypeParameter, bound: Type, { checker, report }: RuleContext): void {
    const type = checker.typeOf(node);
    if (checker.isSubtype(type, bound)) return;
    report(node, {
        message: `The type parameter ${quoted(parameter.name.text)} needs a subtype of ${quoted(printType(bound))}, but ${quoted(printType(type))} is none.`,
        help: `Write ${quoted(printType(bound))}, or a type below it.`,
        isConsequence: !isFullyKnown(type) || !isFullyKnown(bound),
    });
}

function checkTypeArguments(node: NamedType, context: RuleContext): void {
    const { checker } = context;
    const type = node.typeArguments && checker.typeOf(node);
    if (type?.kind !== 'class' || typeParametersOf(type.declaration).length === 0) return;
    for (const argument of node.typeArguments?.items ?? []) {
        const parameter = typeParameterOf(argument, checker);
        if (!parameter?.upperBound) continue;
        const bound = checker.substitute(checker.typeOf(parameter.upperBound), type.substitutions);
        checkBound(argument.type, parameter, bound, context);
    }
}

export const mismatch: Rule = {
    code: 'type/mismatch',
    severity: 'error',
    reason: 'A value must have the type that its parameter, result or operator needs, and a type argument must keep to its bound.',
    example: { bad: '"ab".repeat("3")', good: '"ab".repeat(3)' },
    givesWayToInnerErrors: true,
    visit: {
        Argument: checkArgument,
        Parameter: checkDefaultValue,
        Yield: checkYield,
        Infix: checkInfix,
        Prefix: checkPrefix,
        IndexedAccess: checkIndexedAccess,
        Cast: checkCast,
        ListLiteral: ({ items }, context) => items.forEach((item) => checkElement(item, context)),
        MapEntry: ({ key, value }, context) => [key, value].forEach((item) => checkElement(item, context)),
        NamedType: checkTypeArguments,
        TypeParameter(parameter, context) {
            const { upperBound, defaultType } = parameter;
            if (upperBound && defaultType)
                checkBound(defaultType, parameter, context.checker.typeOf(upperBound), context);
        },
    },
};
