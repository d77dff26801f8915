/** The phrases that messages are made of. */
import { printType, printValue, scalar } from '../semantics';
import type { Checker, Type } from '../semantics';
import { isDeclaration, quoted } from '../syntax';
import type { Callable, Declaration, Expression, Node, Range, RelatedPlace, SourceDocument } from '../syntax';

/** Longer lists are cut, since a message should be read at a glance. */
export const MAX_LISTED = 8;
/** Longer code is not repeated in a message: the marker under the line shows it. */
const MAX_EXCERPT_LENGTH = 40;

function joined(items: readonly string[], conjunction: 'and' | 'or'): string {
    const shown =
        items.length > MAX_LISTED
            ? [...items.slice(0, MAX_LISTED - 1), `${items.length - MAX_LISTED + 1} more`]
            : items;
    return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

/** "`a`, `b` and `c`" */
export function listOf(names: readonly string[], conjunction: 'and' | 'or' = 'and'): string {
    return joined(names.map(quoted), conjunction);
}

export function namesOf(declarations: readonly Declaration[]): string[] {
    return declarations.map(({ name }) => name.text);
}

/** "no results", "1 result", "2 results" */
export function count(amount: number, noun: string): string {
    return amount === 1 ? `1 ${noun}` : `${amount === 0 ? 'no' : amount} ${noun}s`;
}

export function capitalized(text: string): string {
    return text.charAt(0).toUpperCase() + text.slice(1);
}

export function withArticle(noun: string): string {
    return `${/^`?[aeiou]/i.test(noun) ? 'an' : 'a'} ${noun}`;
}

export function textOf(document: SourceDocument, { start, end }: Range): string {
    return document.text.slice(start, end);
}

/** The code at `place` if it is short enough for a message, else `standIn`. */
export function excerpt(document: SourceDocument, place: Range, standIn = '...'): string {
    if (place.end - place.start > MAX_EXCERPT_LENGTH) return standIn;
    const text = textOf(document, place);
    return /[\r\n`]/.test(text) ? standIn : text;
}

/** The value as the start of longer code, or nothing if it is too long. */
export function receiverText(document: SourceDocument, value: Expression): string {
    const text = excerpt(document, value, '');
    return text && ['Infix', 'Prefix', 'Cast'].includes(value.kind) ? `(${text})` : text;
}

/** "`table`", or "this" for long code. */
export function subject(document: SourceDocument, place: Range): string {
    const text = excerpt(document, place, '');
    return text ? quoted(text) : 'this';
}

const nouns: Record<Declaration['kind'], string> = {
    Annotation: 'annotation',
    Attribute: 'attribute',
    Class: 'class',
    Enum: 'enum',
    EnumVariant: 'enum variant',
    Fun: 'function',
    LambdaResult: 'result',
    Parameter: 'parameter',
    Pipeline: 'pipeline',
    Placeholder: 'placeholder',
    Result: 'result',
    Segment: 'segment',
    TypeAlias: 'type alias',
    TypeParameter: 'type parameter',
};

export function nounFor(declaration: Declaration): string {
    return nouns[declaration.kind];
}

/** "`fit`", or "the lambda" for what has no name. */
export function describeCallable(callable: Callable): string {
    if (isDeclaration(callable)) return quoted(callable.name.text);
    return callable.parent?.kind === 'Parameter' ? quoted(callable.parent.name.text) : 'the lambda';
}

/** "an `Int` or `null`": a type as it is needed, with the very values of a literal type. */
export function describeNeeded(checker: Checker, type: Type): string {
    return joined([...new Set(alternativesOf(checker, type))], 'or');
}

/** A type as it is found, where `1` is just an `Int`. */
export function describeType(checker: Checker, type: Type): string {
    return describeNeeded(checker, checker.widen(type));
}

function alternativesOf(checker: Checker, type: Type): string[] {
    switch (type.kind) {
        case 'literal':
            return type.values.map((value) => quoted(printValue(scalar(value))));
        case 'union':
            return type.types.flatMap((part) => alternativesOf(checker, part));
        case 'callable':
            return ['a lambda'];
        case 'tuple':
            return [count(type.entries.length, 'result')];
        case 'static':
            return [`the ${nounFor(type.instance.declaration)} ${quoted(type.instance.declaration.name.text)}`];
        case 'unknown':
            return ['of an unknown type'];
        default: {
            if (type.isNullable && checker.isCore(type, 'Nothing')) return ['`null`'];
            const name = withArticle(quoted(printType({ ...type, isNullable: false })));
            return type.isNullable ? [name, '`null`'] : [name];
        }
    }
}

/** Points at a second place, which may be in another document. */
export function seeAlso(checker: Checker, node: Node, message: string): RelatedPlace[] {
    const { start, end } = isDeclaration(node) ? node.name : node;
    return [{ documentId: checker.binder.documentOf(node).id, range: { start, end }, message }];
}
