import { typeParametersOf } from '../../semantics';
import type { Checker } from '../../semantics';
import { quoted } from '../../syntax';
import type { TypeArgument, TypeParameter } from '../../syntax';
import type { Rule } from '../rule';
import { repeatsIn, stragglersIn } from '../sequences';
import { count, listOf, namesOf } from '../wording';

export function typeParameterOf(argument: TypeArgument, checker: Checker): TypeParameter | undefined {
    const type = argument.parent?.parent;
    if (type?.kind !== 'NamedType') return undefined;
    if (argument.target) {
        const named = checker.declarationOf(argument);
        return named?.kind === 'TypeParameter' ? named : undefined;
    }
    const owner = checker.declarationOf(type);
    const items = type.typeArguments?.items ?? [];
    const index = items.findIndex((other) => other === argument || other.target);
    return owner && items[index] === argument ? typeParametersOf(owner)[index] : undefined;
}

const segmentWith = (type: string): string => `segment show(value: ${type}) { print(value); }`;

const missingTypeArguments: Rule = {
    code: 'type/missing-type-arguments',
    severity: 'error',
    reason: 'A generic type is complete only with a type for each of its required type parameters.',
    example: { bad: segmentWith('List'), good: segmentWith('List<Int>') },
    visit: {
        NamedType(node, { checker, report }) {
            const owner = checker.declarationOf(node);
            const isQualifier = node.parent?.kind === 'MemberType' && node.parent.receiver === node;
            if (owner?.kind !== 'Class' || !owner.typeParameters || isQualifier) return;
            const given = node.typeArguments?.items.map((argument) => typeParameterOf(argument, checker)) ?? [];
            const required = typeParametersOf(owner).filter(({ defaultType }) => !defaultType);
            const missing = required.filter((parameter) => !given.includes(parameter));
            if (missing.length === 0) return;
            const sample = `${owner.name.text}<${required.map((_, index) => (index === required.length - 1 ? 'Int' : 'String')).join(', ')}>`;
            report(node.typeArguments ?? node, {
                message: `${quoted(owner.name.text)} needs a type for ${listOf(namesOf(missing))}.`,
                help: `Say what it holds in angle brackets, as in ${quoted(sample)}.`,
                isConsequence: given.includes(undefined) || new Set(given).size < given.length,
            });
        },
    },
};

const tooManyTypeArguments: Rule = {
    code: 'named-type/too-many-type-arguments',
    severity: 'error',
    reason: 'Each type argument needs a type parameter to receive it.',
    example: { bad: segmentWith('List<String, Int>'), good: segmentWith('Map<String, Int>') },
    visit: {
        NamedType(node, { checker, report }) {
            const owner = node.typeArguments && checker.declarationOf(node);
            if (!owner || !node.typeArguments) return;
            const { items } = node.typeArguments;
            const { length } = typeParametersOf(owner);
            if (items.length <= length) return;
            report(node.typeArguments, {
                message: `${quoted(owner.name.text)} takes ${count(length, 'type argument')}, but is given ${items.length}.`,
                help: length === 0 ? 'Leave out the angle brackets.' : 'Remove the others.',
                isConsequence: length > 0 && items.some(({ target }) => target),
            });
        },
    },
};

const duplicateTypeParameter: Rule = {
    code: 'named-type/duplicate-type-parameter',
    severity: 'error',
    reason: 'A type parameter takes one type argument.',
    example: { bad: segmentWith('Map<String, K = Int>'), good: segmentWith('Map<String, V = Int>') },
    visit: {
        TypeArgumentList({ items }, { checker, report }) {
            for (const { item } of repeatsIn(items, (argument) => typeParameterOf(argument, checker))) {
                const message = `The type parameter ${quoted(item.target?.text ?? '')} already has a type.`;
                report(item, { message, help: 'Remove one of the two.' });
            }
        },
    },
};

const positionalAfterNamed: Rule = {
    code: 'named-type/positional-after-named',
    severity: 'error',
    reason: 'After a named type argument, positions no longer tell which type parameter is meant.',
    example: { bad: segmentWith('Map<K = String, Int>'), good: segmentWith('Map<K = String, V = Int>') },
    visit: {
        NamedType({ typeArguments }, { report }) {
            for (const argument of stragglersIn(typeArguments?.items ?? [], ({ target }) => target !== undefined)) {
                report(argument, {
                    message: 'This type argument has no name, but follows one that has.',
                    help: 'Write the name of its type parameter and `=` before it, or move it to the front.',
                });
            }
        },
    },
};

export const typeArgumentRules = [
    missingTypeArguments,
    tooManyTypeArguments,
    duplicateTypeParameter,
    positionalAfterNamed,
];
