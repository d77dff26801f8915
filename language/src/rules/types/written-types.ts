/** Literal, union and callable types, and type aliases. */
import { isFullyKnown, printType, printValue, query, sameType } from '../../semantics';
import type { Checker } from '../../semantics';
import { ancestors, enclosing, quoted, walk } from '../../syntax';
import type { Expression, Node, TypeAlias, TypeArgument, TypeNode } from '../../syntax';
import { itemRemoval, unwrapping } from '../fixes';
import { ownerOf } from '../questions';
import { inStub } from '../rule';
import type { Example, Rule, RuleContext, Visitors } from '../rule';
import { repeatsIn } from '../sequences';

const taking = (type: string): string => `@Pure fun choose(option: ${type}) -> result: Int`;
const asType = (bad: string, good: string): Example => inStub(taking(bad), taking(good));

function checkCallableContext(node: TypeNode, { report }: RuleContext): void {
    const isPlaced = ({ parent }: Node): boolean => parent?.kind === 'Parameter' || parent?.kind === 'TypeAlias';
    if (isPlaced(node) || [...ancestors(node)].some((outer) => outer.kind === 'CallableType' && !isPlaced(outer)))
        return;
    report(node, {
        message: 'A callable type can only be the type of a parameter.',
        help: 'Lambdas can be passed on, but not returned or stored.',
    });
}

function checkUnionContext(node: TypeNode, { report }: RuleContext): void {
    const owner = node.parent?.kind === 'Parameter' ? ownerOf(node.parent).kind : node.parent?.kind;
    const isPlaced =
        node.parent?.kind === 'Parameter'
            ? owner === 'Annotation' || owner === 'Class' || owner === 'Fun'
            : owner === 'TypeAlias';
    if (isPlaced || enclosing(node, 'UnionType')) return;
    report(node, {
        message: 'A union can only be the type of a parameter of a function, class or annotation in a stub.',
        help: 'Use one type that covers all cases. For a value that may be `null`, write `?` after the type.',
    });
}

const context: Rule = {
    code: 'type/context',
    severity: 'error',
    reason: 'The language cannot take a union apart or store a lambda, so both types serve only as types of parameters. Unions are for stubs alone.',
    example: { bad: 'segment show(n: union<Int, Float>) { print(n); }', good: 'segment show(n: Float) { print(n); }' },
    visit: {
        CallableType: checkCallableContext,
        UnionType: checkUnionContext,
        NamedType(node, ruleContext) {
            const alias = ruleContext.checker.declarationOf(node);
            const kind = alias?.kind === 'TypeAlias' && ruleContext.checker.typeOf(alias).kind;
            if (kind === 'callable') checkCallableContext(node, ruleContext);
            if (kind === 'union') checkUnionContext(node, ruleContext);
        },
    },
};

const aliasesNamedBy = query((checker: Checker, alias: TypeAlias): readonly TypeAlias[] => {
    const named: TypeAlias[] = [];
    walk(alias, (node) => {
        const target = node.kind === 'NamedType' ? checker.declarationOf(node) : undefined;
        if (target?.kind === 'TypeAlias') named.push(target);
    });
    return named;
});

const aliasCycle: Rule = {
    code: 'type-alias/cycle',
    severity: 'error',
    reason: 'An alias stands for the type on its right, so it cannot be part of that type.',
    example: { bad: 'typealias Tree = List<Tree>', good: 'typealias Tree = List<Any>' },
    reportsOnce: true,
    visit: {
        TypeAlias(alias, { checker, report }) {
            if (isFullyKnown(checker.typeOf(alias))) return;
            const reached = new Set(aliasesNamedBy(checker, alias));
            for (const other of reached) for (const next of aliasesNamedBy(checker, other)) reached.add(next);
            if (!reached.has(alias)) return;
            report(alias.name, {
                message: `The type alias ${quoted(alias.name.text)} is defined by itself.`,
                help: 'Write out the type that it stands for.',
            });
        },
    },
};

const missingLiterals: Rule = {
    code: 'literal-type/missing-literals',
    severity: 'error',
    reason: 'A literal type without literals has no values.',
    example: asType('literal<>', 'literal<"left", "right">'),
    visit: {
        LiteralType(node, { document, report }) {
            if (node.literals.length > 0) return;
            const brackets = {
                start: Math.min(node.end, Math.max(node.start, document.text.indexOf('<', node.start))),
                end: node.end,
            };
            report(brackets, {
                message: 'This literal type has no values.',
                help: 'List them, as in `literal<"left", "right">`.',
            });
        },
    },
};

function onCollectionLiteral(kind: 'ListLiteral' | 'MapLiteral', noun: 'List' | 'Map'): Visitors {
    return {
        LiteralType({ literals }, { report }) {
            for (const literal of literals.filter((it) => it.kind === kind)) {
                const message = `A literal type holds numbers, strings, Booleans and \`null\`, but no ${noun.toLowerCase()}.`;
                report(literal, { message, help: `Use the type ${quoted(noun)}.` });
            }
        },
    };
}

const listLiteral: Rule = {
    code: 'literal-type/list-literal',
    severity: 'error',
    reason: 'A literal type lists single values, not lists.',
    example: asType('literal<[1]>', 'List<literal<1>>'),
    visit: onCollectionLiteral('ListLiteral', 'List'),
};

const mapLiteral: Rule = {
    code: 'literal-type/map-literal',
    severity: 'error',
    reason: 'A literal type lists single values, not maps.',
    example: asType('literal<{"a": 1}>', 'Map<String, Int>'),
    visit: onCollectionLiteral('MapLiteral', 'Map'),
};

const duplicateLiteral: Rule = {
    code: 'literal-type/duplicate-literal',
    severity: 'warning',
    reason: 'A value that is listed twice adds nothing, and may stand where another was meant.',
    example: asType('literal<"left", "left">', 'literal<"left", "right">'),
    visit: {
        LiteralType({ literals }, { checker, document, report }) {
            const textOf = (literal: Expression) =>
                literal.kind === 'Missing' ? undefined : printValue(checker.constantOf(literal));
            for (const { item, index } of repeatsIn(literals, textOf)) {
                report(item, { message: 'This value is already listed.', fix: itemRemoval(document, literals, index) });
            }
        },
    },
};

const missingTypes: Rule = {
    code: 'union-type/missing-types',
    severity: 'error',
    reason: 'A union without types has no values.',
    example: asType('union<>', 'union<Int, String>'),
    visit: {
        UnionType({ typeArguments }, { report }) {
            if (typeArguments.items.length > 0) return;
            report(typeArguments, {
                message: 'This union has no types.',
                help: 'List them, as in `union<Int, String>`.',
            });
        },
    },
};

const duplicateType: Rule = {
    code: 'union-type/duplicate-type',
    severity: 'warning',
    reason: 'A type that is listed twice adds nothing, and may stand where another was meant.',
    example: asType('union<Int, String, Int>', 'union<Int, String>'),
    visit: {
        UnionType({ typeArguments: { items } }, { checker, document, report }) {
            const printed = (item: TypeArgument) =>
                isFullyKnown(checker.typeOf(item)) ? printType(checker.typeOf(item)) : undefined;
            for (const { item, index, first } of repeatsIn(items, printed)) {
                if (!sameType(checker.typeOf(item), checker.typeOf(first))) continue;
                report(item, { message: 'This type is already listed.', fix: itemRemoval(document, items, index) });
            }
        },
    },
};

const unnecessaryUnion: Rule = {
    code: 'style/unnecessary-union-type',
    severity: 'info',
    reason: 'A union of one type is that type.',
    example: asType('union<Int>', 'Int'),
    visit: {
        UnionType(node, { report }) {
            const [only, second] = node.typeArguments.items;
            if (!only || second) return;
            report(node, {
                message: 'This union has only one type.',
                fix: unwrapping('Keep only that type', node, only.type),
            });
        },
    },
};

export const writtenTypeRules = [
    context,
    aliasCycle,
    missingLiterals,
    listLiteral,
    mapLiteral,
    duplicateLiteral,
    missingTypes,
    duplicateType,
    unnecessaryUnion,
];
