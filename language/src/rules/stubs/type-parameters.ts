import type { Checker } from '../../semantics';
import { ancestors, enclosing, quoted, walk } from '../../syntax';
import type { Class, NamedType, Node, ParameterList, TypeParameter } from '../../syntax';
import { keywordRemoval } from '../fixes';
import { inStub } from '../rule';
import type { Finding, Rule, Topic } from '../rule';
import { stragglersIn } from '../sequences';
import { typeParameterOf } from '../types/type-arguments';

/** Whether values flow out (1), in (-1) or both ways (0). The sign of a nested position is the product. */
type Direction = number;

function directionOf({ variance }: TypeParameter): Direction {
    return variance ? (variance.keyword === 'out' ? 1 : -1) : 0;
}

function directionAt(node: NamedType, checker: Checker): Direction {
    let direction = 1;
    for (const outer of ancestors(node)) {
        if (outer.kind === 'Parameter') direction = -direction;
        const parameter = outer.kind === 'TypeArgument' && typeParameterOf(outer, checker);
        if (parameter) direction *= directionOf(parameter);
    }
    return direction;
}

/** The type arguments of a class belong to an instance, which static members and nested types do not have. */
function isWithoutInstance(node: NamedType, owner: Class): boolean {
    const member = [...ancestors(node)].find(({ parent }) => parent === owner.body);
    return member !== undefined && (!('isStatic' in member) || member.isStatic);
}

function misuseOf(node: NamedType, parameter: TypeParameter, checker: Checker): Finding | undefined {
    const owner = parameter.parent?.parent;
    const name = quoted(parameter.name.text);
    if (owner?.kind === 'Class' && isWithoutInstance(node, owner)) {
        return {
            message: `${name} belongs to each instance of ${quoted(owner.name.text)}, so static members and nested types cannot use it.`,
            help: 'Declare a type parameter of their own.',
        };
    }
    const isInConstructor = owner?.kind === 'Class' && [...ancestors(node)].some((outer) => outer === owner.parameters);
    if (!parameter.variance || isInConstructor || directionAt(node, checker) === directionOf(parameter))
        return undefined;
    const { keyword } = parameter.variance;
    return {
        message: `${name} is declared ${quoted(keyword)}, so it can only describe values that ${keyword === 'out' ? 'are handed out' : 'are taken in'}.`,
        help: `Use another type here, or remove ${quoted(keyword)} from its declaration.`,
        isConsequence: owner?.kind !== 'Class',
    };
}

const usage: Rule = {
    code: 'type-parameter/usage',
    severity: 'error',
    reason: "A class's type parameter describes an instance. With `out` it may only be handed out and with `in` only taken in, or subtyping would be unsound.",
    example: inStub(
        'class Box<out T> {\n    @Pure fun put(item: T)\n}',
        'class Box<out T> {\n    @Pure fun get() -> item: T\n}',
    ),
    visit: {
        NamedType(node, { checker, report }) {
            const parameter = checker.declarationOf(node);
            const finding = parameter?.kind === 'TypeParameter' && misuseOf(node, parameter, checker);
            if (finding) report(node, finding);
        },
    },
};

const variance: Rule = {
    code: 'type-parameter/variance',
    severity: 'error',
    reason: '`in` and `out` say how the subtypes of a class relate, which means nothing for a function.',
    example: inStub('@Pure fun show<in T>(value: T)', '@Pure fun show<T>(value: T)'),
    visit: {
        TypeParameter({ variance, parent }, { document, report }) {
            if (!variance || parent?.parent?.kind === 'Class') return;
            const keyword = quoted(variance.keyword);
            report(variance, {
                message: `Only a type parameter of a class can be ${keyword}.`,
                help: `Remove ${keyword}.`,
                fix: keywordRemoval(document, variance),
            });
        },
    },
};

/** A mention in a union or among the parameters of a callable type tells nothing about the type argument. */
function canBeInferred(parameter: TypeParameter, list: ParameterList, checker: Checker): boolean {
    let isMentioned = false;
    walk(list, (node: Node) => {
        isMentioned ||= node.kind === 'NamedType' && checker.declarationOf(node) === parameter;
        return node.kind !== 'UnionType' && (node.kind !== 'ParameterList' || node === list);
    });
    return isMentioned;
}

const insufficientContext: Rule = {
    code: 'type-parameter/insufficient-context',
    severity: 'error',
    reason: 'A call never states its type arguments, so each must follow from the arguments.',
    example: inStub('@Pure fun first<T>() -> item: T', '@Pure fun first<T>(items: List<T>) -> item: T'),
    visit: {
        TypeParameter(parameter, { checker, report }) {
            const owner = enclosing(parameter, 'Class', 'Fun');
            if (!owner?.parameters || (owner.kind === 'Class' && parameter.defaultType)) return;
            if (canBeInferred(parameter, owner.parameters, checker)) return;
            report(parameter.name, {
                message: `No argument of ${quoted(owner.name.text)} tells what ${quoted(parameter.name.text)} is.`,
                help: 'Use it in the type of a parameter, outside any union, or remove it.',
            });
        },
    },
};

const upperBound: Rule = {
    code: 'type-parameter/upper-bound',
    severity: 'error',
    reason: 'Type arguments are checked against the upper bound, so it must be known.',
    example: inStub('class Box<T sub unknown>', 'class Box<T sub Number>'),
    visit: {
        TypeParameter({ upperBound, name }, { checker, report }) {
            if (!upperBound || checker.typeOf(upperBound).kind !== 'unknown') return;
            report(upperBound, {
                message: `The upper bound of ${quoted(name.text)} is not a known type.`,
                help: 'Name a class, an enum or an earlier type parameter.',
                isConsequence: upperBound.kind !== 'UnknownType',
            });
        },
    },
};

const requiredAfterOptional: Rule = {
    code: 'type-parameter-list/required-after-optional',
    severity: 'error',
    reason: 'Required type parameters come first, so that they can be given by position.',
    example: inStub('class Pair<A = Int, B>', 'class Pair<A, B = Int>'),
    visit: {
        TypeParameterList({ items }, { report }) {
            for (const { name } of stragglersIn(items, ({ defaultType }) => defaultType !== undefined)) {
                report(name, {
                    message: `The required type parameter ${quoted(name.text)} follows an optional one.`,
                    help: 'Move it before the optional ones, or give it a default type.',
                });
            }
        },
    },
};

export const typeParameterRules: Topic = {
    title: 'Type parameters',
    rules: [usage, variance, insufficientContext, upperBound, requiredAfterOptional],
};
