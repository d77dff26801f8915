import { enclosing } from '../syntax';
import type { Call, Expression, IndexedAccess, Infix, MemberAccess, Prefix, This } from '../syntax';
import { parametersOf, resultsOfCall, userOf } from './callables';
import type { Checker, CoreClass } from './checker';
import { literalType, typeOfResults } from './construction';
import { apparentType, bottomType, instanceOf } from './hierarchy';
import { typeAsValue } from './members';
import { isExplicitlyNullable, partsOf, UNKNOWN_TYPE } from './types';
import type { Type } from './types';

type Computed = Exclude<Expression, { kind: 'ExpressionLambda' | 'BlockLambda' }>;

export function typeOfExpression(checker: Checker, node: Computed): Type {
    if (node.kind === 'Cast') return node.type ? checker.typeOf(node.type) : UNKNOWN_TYPE;
    if (node.kind === 'Parenthesized') return checker.typeOf(node.expression);
    if (node.kind === 'Literal') return literalType(checker, [node.value]);
    const value = checker.constantOf(node);
    if (value.kind === 'scalar') return literalType(checker, [value.value]);

    const commonTypeOf = (items: readonly Expression[]): Type =>
        checker.lowestCommonSupertype(items.map((item) => checker.typeOf(item)));
    switch (node.kind) {
        case 'Template':
            return checker.coreType('String');
        case 'ListLiteral':
            return checker.coreType('List', commonTypeOf(node.items));
        case 'MapLiteral': {
            // The keys are widened, or only the written ones could be looked up.
            const keys = commonTypeOf(node.items.map((entry) => entry.key));
            const values = commonTypeOf(node.items.map((entry) => entry.value));
            return checker.coreType('Map', keys.kind === 'literal' ? checker.widen(keys) : keys, values);
        }
        case 'Reference': {
            const declaration = checker.declarationOf(node);
            return declaration ? typeAsValue(checker, declaration) : UNKNOWN_TYPE;
        }
        case 'Call':
            return passingNullOn(checker, node, typeOfCall(checker, node));
        case 'IndexedAccess':
            return passingNullOn(checker, node, typeOfElement(checker, checker.typeOf(node.receiver)));
        case 'MemberAccess':
            return passingNullOn(checker, node, typeOfMemberAccess(checker, node));
        case 'Infix':
        case 'Prefix':
            return typeOfOperation(checker, node);
        case 'This':
            return typeOfThis(checker, node);
        case 'Unknown':
            return bottomType(checker, false);
        case 'Missing':
            return UNKNOWN_TYPE;
    }
}

function passingNullOn(checker: Checker, node: Call | IndexedAccess | MemberAccess, type: Type): Type {
    const mayGiveNull = node.isNullSafe && checker.canBeNull(checker.typeOf(node.receiver));
    return mayGiveNull ? checker.withNullability(type, true) : type;
}

function typeOfCall(checker: Checker, call: Call): Type {
    const signature = checker.signatureOf(call);
    if (!signature || signature.callable.kind === 'Annotation') return UNKNOWN_TYPE;
    const results = typeOfResults(signature.results);
    const isFixed = results.kind !== 'variable' && partsOf(results).length === 0;
    return isFixed ? results : checker.substitute(results, checker.substitutionsOf(call));
}

/** The type of one of the values of an expression. If a null-safe call was skipped, each of them is null. */
export function typeOfResultAt(checker: Checker, type: Type, position: number): Type {
    const plain = type.kind === 'union' ? checker.withNullability(type, false) : type;
    if (plain.kind !== 'tuple') return position === 0 ? type : UNKNOWN_TYPE;
    const result = plain.entries[position]?.type ?? UNKNOWN_TYPE;
    return plain === type ? result : checker.withNullability(result, true);
}

const INDEXABLE: readonly CoreClass[] = ['List', 'Map', 'Column'];

function typeOfElement(checker: Checker, container: Type): Type {
    if (checker.asInstanceOf(container, 'Row')) return checker.coreType('Cell');
    for (const name of INDEXABLE) {
        const instance = checker.asInstanceOf(container, name);
        if (instance) return partsOf(instance).at(-1) ?? UNKNOWN_TYPE;
    }
    return UNKNOWN_TYPE;
}

function typeOfMemberAccess(checker: Checker, node: MemberAccess): Type {
    const receiver = checker.typeOf(node.receiver);
    const member = checker.declarationOf(node.member);
    if (!member) return UNKNOWN_TYPE;
    if (member.kind === 'Result' || member.kind === 'LambdaResult') {
        return typeOfResultAt(checker, receiver, resultsOfCall(checker, node.receiver).indexOf(member));
    }
    // A variant without parameters is a value already, though it may still be called.
    const isValue = member.kind === 'EnumVariant' && parametersOf(member).length === 0 && userOf(node).kind !== 'Call';
    return isValue ? instanceOf(checker, member) : checker.typeOfMember(receiver, member);
}

const ARITHMETIC = new Set(['+', '-', '*', '/', '%']);

function typeOfOperation(checker: Checker, node: Infix | Prefix): Type {
    const { operator } = node;
    const operands = (node.kind === 'Infix' ? [node.left, node.right] : [node.operand]).map((operand) =>
        checker.typeOf(operand),
    );
    if (operator === '===' || operator === '!==') return checker.coreType('Boolean');
    if (operator === '?:') {
        const [first, second] = operands as [Type, Type];
        if (!isExplicitlyNullable(first)) return first;
        return checker.lowestCommonSupertype([checker.withNullability(first, false), second]);
    }
    const isArithmetic = ARITHMETIC.has(operator);
    if (operands.some((operand) => checker.asInstanceOf(operand, 'Cell'))) {
        return checker.coreType('Cell', checker.coreType(isArithmetic ? 'Number' : 'Boolean'));
    }
    if (operator === '==' || operator === '!=') return checker.coreType('Boolean');
    // An unknown operand may be a cell, and a guess would add a second error to the one about the operand.
    if (operands.some((operand) => apparentType(checker, operand).kind === 'unknown')) return UNKNOWN_TYPE;
    if (!isArithmetic) return checker.coreType('Boolean');
    // `"a" + b` is an error already. Whoever wrote it meant a string.
    const string = checker.coreType('String');
    if (operator === '+' && operands.some((operand) => checker.asInstanceOf(operand, 'String'))) return string;
    const int = checker.coreType('Int');
    const staysInt = operator !== '/' && operands.every((operand) => checker.isSubtype(operand, int));
    return staysInt ? int : checker.coreType('Float');
}

function typeOfThis(checker: Checker, node: This): Type {
    const member = enclosing(node, 'Class', 'Fun', 'Enum');
    const owner = member?.kind === 'Fun' && !member.isStatic ? enclosing(member, 'Class') : member;
    return owner?.kind === 'Class' ? instanceOf(checker, owner) : UNKNOWN_TYPE;
}
