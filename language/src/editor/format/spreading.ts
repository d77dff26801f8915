/** When a list in a file gets one line for each item. The rules are those of the official formatter, so both agree. */
import type { Expression, Node, TypeNode } from '../../syntax';

const MAX_ITEMS_ON_A_LINE = 3;

export function spreadsInFile(list: Node): boolean {
    switch (list.kind) {
        case 'ParameterList':
        case 'ResultList':
            return list.items.length > MAX_ITEMS_ON_A_LINE || list.items.some(({ type }) => isComplexType(type));
        case 'TypeParameterList':
            return list.items.length > MAX_ITEMS_ON_A_LINE;
        case 'ArgumentList':
            return list.items.length > MAX_ITEMS_ON_A_LINE || list.items.some(({ value }) => isComplex(value));
        case 'ListLiteral':
            return list.items.some(isComplex);
        case 'MapLiteral':
            return list.items.length > 1 || list.items.some(({ key, value }) => isComplex(key) || isComplex(value));
        default:
            return false;
    }
}

function isComplex(expression: Expression): boolean {
    return 'receiver' in expression || 'items' in expression;
}

function isComplexType(type: TypeNode | undefined): boolean {
    switch (type?.kind) {
        case 'CallableType':
        case 'MemberType':
            return true;
        case 'LiteralType':
            return type.literals.length > 1;
        case 'NamedType':
        case 'UnionType':
            return (type.typeArguments?.items.length ?? 0) > 0;
        default:
            return false;
    }
}
