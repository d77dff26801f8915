import { printValue, type Checker, type TypeSubstitutions } from '../semantics';
import type { Declaration, Node, Range } from '../syntax';
import type { Workspace } from '../workspace';
import { columnsText } from './columns';
import { codeBlock, documentationText, headOf, paragraphs, shortened } from './description';
import { occurrenceAt } from './navigation';

export interface Hover {
    readonly range: Range;
    readonly markdown: string;
    /** For whoever can add to the text: the docs of a library declaration are in Python. */
    readonly declaration: Declaration;
}

export function hover(workspace: Workspace, documentId: string, offset: number): Hover | undefined {
    const occurrence = occurrenceAt(workspace, documentId, offset);
    if (!occurrence) return undefined;
    const { checker } = workspace;
    const { node, name, declaration } = occurrence;
    const head = headOf(checker, declaration, substitutionsAt(checker, node)) + valueText(checker, declaration);
    const markdown = paragraphs(codeBlock(head), columnsText(checker, node), documentationText(checker, declaration));
    return { range: { start: name.start, end: name.end }, markdown, declaration };
}

/** What the type parameters stand for, after a dot on a value of this type. */
export function substitutionsOfReceiver(checker: Checker, receiver: Node): TypeSubstitutions {
    const type = checker.widen(checker.typeOf(receiver));
    if (type.kind !== 'class') return new Map();
    return new Map([type, ...checker.supertypesOf(type)].flatMap(({ substitutions }) => [...substitutions]));
}

function substitutionsAt(checker: Checker, node: Node): TypeSubstitutions | undefined {
    const { parent } = node;
    const isMember = parent?.kind === 'MemberAccess' && parent.member === node;
    return isMember ? substitutionsOfReceiver(checker, parent.receiver) : undefined;
}

function valueText(checker: Checker, declaration: Declaration): string {
    if (declaration.kind !== 'Placeholder') return '';
    const value = checker.constantOf(declaration);
    return value.kind === 'scalar' ? ` = ${shortened(printValue(value))}` : '';
}
