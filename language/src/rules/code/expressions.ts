import { hasSideEffects } from '../../flow';
import { isConstant, isLambda, isNull, mapKeyOf, printValue, stringOf, userOf } from '../../semantics';
import type { Checker, MapValue, Value } from '../../semantics';
import { enclosing, insertion, quoted, replacement, spellString } from '../../syntax';
import type { Call, IndexedAccess, MemberAccess, SourceDocument } from '../../syntax';
import { unwrapping } from '../fixes';
import { isA, isCalled, isIndexable, ownerOf, whenPresent } from '../questions';
import { onEach } from '../rule';
import type { Finding, Rule, Topic } from '../rule';
import { repeatsIn } from '../sequences';
import { closestName } from '../spelling';
import { capitalized, count, listOf, seeAlso, subject } from '../wording';

type Link = Call | IndexedAccess | MemberAccess;

const links = ['Call', 'IndexedAccess', 'MemberAccess'] as const;
const openers = { Call: '(', IndexedAccess: '[', MemberAccess: '.' };
const withText = (type: string, body: string): string => `segment show(text: ${type}) { print(${body}); }`;

/** Whether the link would work on a receiver that is not `null`. If not, that is the mistake to report. */
function suitsReceiver(link: Link, checker: Checker): boolean {
    const type = checker.typeOf(link.receiver);
    if (link.kind === 'Call') return checker.calleeOf(link) !== undefined;
    return link.kind === 'IndexedAccess' ? isIndexable(checker, type) : type.kind !== 'unknown';
}

/** Where the `?` of a link stands or would stand: at the first code after the receiver. */
function operatorOffset({ receiver }: Link, { text }: SourceDocument): number {
    const gap = /(?:\s+|\/\/.*|\/\*[\s\S]*?\*\/)*/y;
    gap.lastIndex = receiver.end;
    gap.test(text);
    return gap.lastIndex;
}

function followsUnsafeLink({ receiver }: Link, checker: Checker): boolean {
    return 'isNullSafe' in receiver && !receiver.isNullSafe && checker.canBeNull(checker.typeOf(receiver.receiver));
}

const missingNullSafety: Rule = {
    code: 'chained-expression/missing-null-safety',
    severity: 'error',
    reason: '`null` has no members or elements, and cannot be called. `?.`, `?[` and `?(` give `null` in that case.',
    example: { bad: withText('String?', 'text.length()'), good: withText('String?', 'text?.length?()') },
    visit: onEach(links, (link, { checker, document, report }) => {
        const type = checker.typeOf(link.receiver);
        if (link.isNullSafe || !checker.canBeNull(type) || !suitsReceiver(link, checker)) return;
        // A method that may be absent needs a second `?` for its call.
        const call = link.kind === 'MemberAccess' && isCalled(link) ? (link.parent as Call) : undefined;
        const unsafe = call && !call.isNullSafe ? [link, call] : [link];
        const name = link.kind === 'MemberAccess' ? link.member.target.text : '';
        const safe = quoted(`?${openers[link.kind]}${name}${call ? '?(...)' : ''}`);
        const edits = unsafe.flatMap((it) => insertion(operatorOffset(it, document), '?').edits);
        report(link, {
            message: `${capitalized(subject(document, link.receiver))} may be \`null\`.`,
            help: `Write ${safe} to get \`null\` in that case, or give a default first with \`?:\`.`,
            fix: { title: `Write ${safe}`, edits },
            isConsequence:
                followsUnsafeLink(link, checker) ||
                (link.kind === 'MemberAccess' && !checker.declarationOf(link.member)),
        });
    }),
};

const unnecessaryNullSafety: Rule = {
    code: 'style/unnecessary-null-safety',
    severity: 'info',
    reason: 'A `?` on a value that is never `null` misleads the reader.',
    example: { bad: withText('String', 'text?.length()'), good: withText('String', 'text.length()') },
    visit: onEach(links, (link, { checker, document, report }) => {
        if (!link.isNullSafe || checker.canBeNull(checker.typeOf(link.receiver)) || !suitsReceiver(link, checker))
            return;
        const start = operatorOffset(link, document);
        report(link, {
            message: `${capitalized(subject(document, link.receiver))} is never \`null\`, so the \`?\` is not needed.`,
            fix: replacement({ start, end: start + 1 }, '', 'Remove the `?`'),
        });
    }),
};

const unnecessaryElvis: Rule = {
    code: 'style/unnecessary-elvis-operator',
    severity: 'info',
    reason: '`a ?: b` matters only if `a` may or may not be `null`, and `b` is something else.',
    example: { bad: withText('String', 'text ?: "none"'), good: withText('String?', 'text ?: "none"') },
    visit: {
        Infix(node, { checker, document, report }) {
            if (node.operator !== '?:') return;
            const { left, right } = node;
            const type = checker.typeOf(left);
            // Both sides are always evaluated, so a side can go only if that loses no effect.
            const keep = (kept: typeof left, dropped: typeof left) =>
                hasSideEffects(checker, dropped)
                    ? undefined
                    : unwrapping(`Keep only the ${kept === left ? 'left' : 'right'} side`, node, kept);
            const name = capitalized(subject(document, left));
            if (type.kind !== 'unknown' && !checker.canBeNull(type)) {
                const isExplained = checker.isCore(type, 'Cell');
                report(node, {
                    message: `${name} is never \`null\`, so the right side of \`?:\` is never used.`,
                    fix: isExplained ? undefined : keep(left, right),
                    isConsequence: isExplained,
                });
            } else if (isNull(checker.constantOf(right))) {
                report(node, { message: 'Replacing `null` by `null` changes nothing.', fix: keep(left, right) });
            } else if (isNull(checker.constantOf(left))) {
                report(node, {
                    message: 'The left side of `?:` is always `null`.',
                    fix: left.kind === 'Literal' ? keep(right, left) : undefined,
                });
            }
        },
    },
};

function checkPosition(access: IndexedAccess, index: bigint, checker: Checker): Finding | undefined {
    if (!isA(checker, whenPresent(checker, checker.typeOf(access.receiver)), 'List')) return undefined;
    if (index < 0) {
        const help = 'Positions count from 0. The last element of `list` is `list[list.size() - 1]`.';
        return { message: `A list has no position ${index}.`, help };
    }
    const list = checker.constantOf(access.receiver);
    if (list.kind !== 'list' || index < list.items.length) return undefined;
    const { length } = list.items;
    return {
        message: `This list has ${count(length, 'element')}, so it has no position ${index}.`,
        help: length > 0 ? `Positions count from 0, so the last is ${length - 1}.` : 'Give the list elements.',
    };
}

function keyText(key: Value): string {
    return mapKeyOf(key) ?? printValue(key);
}

const keysOf = new WeakMap<MapValue, ReadonlySet<string> | undefined>();

function checkKey(map: MapValue, key: Value): Finding | undefined {
    if (!keysOf.has(map)) {
        const isKnown = map.entries.every((entry) => isConstant(entry.key));
        keysOf.set(map, isKnown ? new Set(map.entries.map((entry) => keyText(entry.key))) : undefined);
    }
    const keys = keysOf.get(map);
    if (!keys || keys.has(keyText(key))) return undefined;
    const closest = closestName(
        stringOf(key) ?? '',
        map.entries.flatMap((entry) => stringOf(entry.key) ?? []),
    );
    return {
        message: `This map has no key ${quoted(printValue(key))}.`,
        help:
            closest === undefined
                ? `Its keys are ${listOf(map.entries.map((entry) => printValue(entry.key))) || 'none'}.`
                : `Did you mean ${quoted(spellString(closest))}?`,
    };
}

const invalidIndex: Rule = {
    code: 'indexed-access/invalid-index',
    severity: 'error',
    reason: 'An index that is known to lie outside its list, or a key that its map is known to lack, would end the run.',
    example: { bad: '[10, 20][2]', good: '[10, 20][1]' },
    givesWayToInnerErrors: true,
    visit: {
        IndexedAccess(access, { checker, report }) {
            const index = checker.constantOf(access.index);
            if (!isConstant(index)) return;
            const receiver = checker.constantOf(access.receiver);
            const position = index.kind === 'scalar' && typeof index.value === 'bigint' ? index.value : undefined;
            const finding =
                receiver.kind === 'map'
                    ? checkKey(receiver, index)
                    : position !== undefined && checkPosition(access, position, checker);
            if (finding) report(access.index, finding);
        },
    },
};

const duplicateKey: Rule = {
    code: 'map/duplicate-key',
    severity: 'warning',
    reason: 'A map has one value for each key, so the last one wins and the others are lost.',
    example: { bad: 'Table({"x": [1], "x": [2]})', good: 'Table({"x": [1], "y": [2]})' },
    visit: {
        MapLiteral({ items }, { checker, document, report }) {
            for (const { item, first } of repeatsIn(items, ({ key }) => mapKeyOf(checker.constantOf(key)))) {
                report(item.key, {
                    message: `The map already has the key ${subject(document, first.key)}, whose value this replaces.`,
                    help: 'Give one of the two another key, or remove it.',
                    related: seeAlso(checker, first.key, 'The first one is here.'),
                });
            }
        },
    },
};

const collectionKey: Rule = {
    code: 'map/collection-key',
    severity: 'warning',
    reason: 'A list or map cannot be a key, so the run ends if it has to make such a map.',
    example: { bad: '{["a", "b"]: 1}', good: '{"a": 1, "b": 1}' },
    visit: {
        MapEntry({ key }, { checker, report }) {
            const type = checker.typeOf(key);
            if (!checker.isCore(type, 'List') && !checker.isCore(type, 'Map')) return;
            report(key, {
                message: `A ${checker.isCore(type, 'List') ? 'list' : 'map'} cannot be the key of a map.`,
                help: 'Use a single value as the key, such as a string or a number.',
            });
        },
    },
};

const divisionByZero: Rule = {
    code: 'infix-operation/division-by-zero',
    severity: 'error',
    reason: 'Dividing a number by zero, with `/` or `%`, would end the run.',
    example: { bad: '10 / 0', good: '10 / 2' },
    visit: {
        Infix(node, { checker, document, report }) {
            if (node.operator !== '/' && node.operator !== '%') return;
            const divisor = checker.constantOf(node.right);
            if (divisor.kind !== 'scalar' || (divisor.value !== 0 && divisor.value !== 0n)) return;
            if (!isA(checker, checker.typeOf(node.left), 'Float')) return;
            const why = node.right.kind === 'Literal' ? '' : `, since ${subject(document, node.right)} is 0`;
            report(node, { message: `This divides by zero${why}.`, help: 'Divide by another number.' });
        },
    },
};

const lambdaContext: Rule = {
    code: 'lambda/context',
    severity: 'error',
    reason: 'A lambda takes the types of its parameters from the parameter that it is passed to, so it can only be an argument or a default value.',
    example: {
        bad: 'val double = (n) -> 2 * n;',
        good: 'segment double(n: Int) -> result: Int {\n    yield result = 2 * n;\n}',
    },
    visit: onEach(['BlockLambda', 'ExpressionLambda'], (lambda, { checker, report }) => {
        const context = userOf(lambda);
        const parameter = context?.kind === 'Argument' ? checker.parameterOf(context) : context;
        if (context?.kind === 'Argument' && !parameter) return;
        if (parameter?.kind !== 'Parameter') {
            const help = 'Write it directly in the call that needs it, or declare a `segment` to give the code a name.';
            report(lambda, { message: 'A lambda can only be passed as an argument.', help });
        } else if (!parameter.type) {
            report(lambda, {
                message: `The parameter ${quoted(parameter.name.text)} has no type, so it cannot take a lambda.`,
                help: 'Give it a callable type, such as `(n: Int) -> result: Int`.',
                isConsequence: !isLambda(ownerOf(parameter)),
            });
        }
    }),
};

const unknownLiteral: Rule = {
    code: 'literals/unknown',
    severity: 'error',
    reason: '`unknown` stands for a default value that only the Python code knows. It is not a value.',
    example: { bad: 'val age = unknown;', good: 'val age = null;' },
    visit: {
        Unknown(node, { report }) {
            const owner = node.parent?.kind === 'Parameter' ? ownerOf(node.parent).kind : undefined;
            if (owner === 'CallableType' || owner === 'Class' || owner === 'EnumVariant' || owner === 'Fun') return;
            const message = '`unknown` can only be the default value of a parameter in a stub.';
            report(node, { message, help: 'For a missing value, write `null`.' });
        },
    },
};

const thisUsage: Rule = {
    code: 'this/usage',
    severity: 'error',
    reason: '`this` is the instance of a class, so it exists only in the stub of a constructor or of a method that is not static.',
    example: { bad: 'out this;', good: 'val answer = 42;\nout answer;' },
    visit: {
        This(node, { report }) {
            const owner = enclosing(node, 'Class', 'Enum', 'Fun');
            const isMethod = owner?.kind === 'Fun' && !owner.isStatic && owner.parent?.kind === 'ClassBody';
            if (isMethod || owner?.kind === 'Class') return;
            const message = '`this` means nothing here, since there is no instance of a class.';
            report(node, { message, help: 'Use the name of a placeholder or parameter.' });
        },
    },
};

const missingTemplateExpression: Rule = {
    code: 'template-string/missing-template-expression',
    severity: 'error',
    reason: 'Braces in a template hold the value to fill in.',
    example: { bad: '`total: { }`', good: '`total: { 1 + 2 }`' },
    visit: {
        Template({ parts }, { report }) {
            for (const [index, part] of parts.entries()) {
                if (part.kind !== 'TemplateText' || parts[index - 1]?.kind !== 'TemplateText') continue;
                const help = 'Put a value between them, or write `\\{` for a brace that is just text.';
                report(part, { message: 'The braces of this template are empty.', help });
            }
        },
    },
};

export const expressionRules: Topic = {
    title: 'Expressions',
    rules: [
        missingNullSafety,
        unnecessaryNullSafety,
        unnecessaryElvis,
        invalidIndex,
        duplicateKey,
        collectionKey,
        divisionByZero,
        lambdaContext,
        unknownLiteral,
        thisUsage,
        missingTemplateExpression,
    ],
};
