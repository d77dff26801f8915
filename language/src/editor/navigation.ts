import type { Checker } from '../semantics';
import { isDeclaration, isReferrer, nameOf, nodeAt, walk } from '../syntax';
import type { Declaration, Name, Node, Range } from '../syntax';
import type { Workspace } from '../workspace';

export interface Location {
    readonly documentId: string;
    readonly range: Range;
}

/** A name in the text, and the declaration that it declares or refers to. */
export interface Occurrence {
    readonly node: Node;
    readonly name: Name;
    readonly declaration: Declaration;
}

function namesOf(node: Node): Name[] {
    const names = [nameOf(node), node.kind === 'ImportedDeclaration' ? node.alias : undefined];
    return names.filter((name) => name !== undefined).filter(({ text }) => text !== '');
}

function meaningOf(checker: Checker, node: Node): Declaration | undefined {
    if (isDeclaration(node)) return node;
    return isReferrer(node) ? checker.declarationOf(node) : undefined;
}

export function occurrenceAt(workspace: Workspace, documentId: string, offset: number): Occurrence | undefined {
    const document = workspace.document(documentId);
    if (!document) return undefined;
    const node = nodeAt(document.module, offset);
    const name = namesOf(node).find(({ start, end }) => start <= offset && offset <= end);
    const declaration = name && meaningOf(workspace.checker, node);
    return declaration && { node, name, declaration };
}

/** In all files and cells, in their order, under whatever alias. */
export function occurrencesOf(workspace: Workspace, declaration: Declaration): Occurrence[] {
    const spellings = new Set([declaration.name.text]);
    const documents = workspace.documents();
    for (const { module } of documents) {
        for (const { target, alias } of module.imports.flatMap(({ declarations }) => declarations ?? [])) {
            if (alias && target.text === declaration.name.text) spellings.add(alias.text);
        }
    }

    const found: Occurrence[] = [];
    for (const { module, text } of documents) {
        if (![...spellings].some((spelling) => text.includes(spelling))) continue;
        walk(module, (node) => {
            const names = namesOf(node).filter((name) => spellings.has(name.text));
            if (names.length === 0 || meaningOf(workspace.checker, node) !== declaration) return;
            for (const name of names) found.push({ node, name, declaration });
        });
    }
    return found;
}

export function locate({ checker }: Workspace, node: Node, { start, end }: Range): Location {
    return { documentId: checker.binder.documentOf(node).id, range: { start, end } };
}

/** Where the name at `offset` is declared, which may be in the library. */
export function definition(workspace: Workspace, documentId: string, offset: number): Location | undefined {
    const declaration = occurrenceAt(workspace, documentId, offset)?.declaration;
    return declaration && locate(workspace, declaration, declaration.name);
}

/** Every place in the user's files and cells that means the same as the name at `offset`, the declaration included. */
export function references(workspace: Workspace, documentId: string, offset: number): Location[] {
    const declaration = occurrenceAt(workspace, documentId, offset)?.declaration;
    if (!declaration) return [];
    return occurrencesOf(workspace, declaration).map(({ node, name }) => locate(workspace, node, name));
}
