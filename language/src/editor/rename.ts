import type { Checker } from '../semantics';
import { ancestors, enclosing, isDeclaration, isValidName, nameOf, spellName, walk } from '../syntax';
import type { Declaration, Node, TextEdit } from '../syntax';
import type { Workspace } from '../workspace';
import { locate, occurrenceAt, occurrencesOf, type Occurrence } from './navigation';

export interface DocumentEdits {
    readonly documentId: string;
    readonly edits: readonly TextEdit[];
}

export type Renaming = { readonly changes: readonly DocumentEdits[] } | { readonly refusal: string };

const stubKinds = new Set<Node['kind']>(['Class', 'Enum', 'Fun', 'Attribute']);

/** Gives the name at `offset` a new spelling everywhere, unless that would change what any name means. */
export function rename(workspace: Workspace, documentId: string, offset: number, wanted: string): Renaming {
    const { checker } = workspace;
    const chosen = occurrenceAt(workspace, documentId, offset);
    if (!chosen) return { refusal: 'Put the cursor on a name that is declared somewhere.' };
    const { declaration } = chosen;
    const oldName = chosen.name.text;
    const newName = wanted.trim().replace(/^\^/, '');
    const isAlias = oldName !== declaration.name.text;

    if (!isAlias && checker.binder.isLibrary(declaration)) {
        return { refusal: `\`${oldName}\` belongs to the library, so it cannot be renamed.` };
    }
    if (!isAlias && [declaration, ...ancestors(declaration)].some(({ kind }) => stubKinds.has(kind))) {
        return {
            refusal: `\`${oldName}\` stands for Python code, which would keep the old name. Rename both by hand.`,
        };
    }
    if (!isValidName(newName)) {
        return { refusal: 'A name has only `A` to `Z`, `a` to `z`, digits and `_`, and starts with no digit.' };
    }
    if (newName === oldName) return { changes: [] };

    const occurrences = occurrencesOf(workspace, declaration).filter(({ name }) => name.text === oldName);
    const isTaken =
        occurrences.some((occurrence) => isVisibleAt(checker, occurrence, newName)) ||
        occurrences.some(({ node }) => isDeclaredNear(node, newName)) ||
        wouldCapture(workspace, declaration, oldName, newName);
    if (isTaken) return { refusal: `\`${newName}\` is already in use here. Choose another name.` };

    const edits = new Map<string, TextEdit[]>();
    for (const { node, name } of occurrences) {
        const { documentId: id, range } = locate(workspace, node, name);
        if (!edits.has(id)) edits.set(id, []);
        edits.get(id)!.push({ ...range, text: spellName(newName) });
    }
    return { changes: [...edits].map(([id, inDocument]) => ({ documentId: id, edits: inDocument })) };
}

/** Members, results and named arguments are looked up in their owner, whatever else is in scope. */
function isLookedUpInScope(node: Node): boolean {
    const isMember = node.parent !== undefined && 'member' in node.parent && node.parent.member === node;
    return !isMember && !['Argument', 'TypeArgument', 'Yield', 'Result', 'LambdaResult'].includes(node.kind);
}

function lookUp(checker: Checker, node: Node, name: string): Declaration[] {
    const meanings = ['value', 'type', 'annotation'] as const;
    return meanings.flatMap((meaning) => checker.binder.lookUp(node, name, meaning) ?? []);
}

function isVisibleAt(checker: Checker, { node }: Occurrence, name: string): boolean {
    return isLookedUpInScope(node) && lookUp(checker, node, name).length > 0;
}

/** Whether the callable, pipeline or document that declares `node` also declares `name`, at any depth. */
function isDeclaredNear(node: Node, name: string): boolean {
    if (!isDeclaration(node) && node.kind !== 'ImportedDeclaration') return false;
    const owner = enclosing(node, 'Segment', 'ExpressionLambda', 'BlockLambda', 'CallableType', 'Pipeline', 'Module')!;
    let isDeclared = false;
    walk(owner, (inner) => {
        if (inner !== owner && isDeclaration(inner) && inner.name.text === name) isDeclared = true;
    });
    return isDeclared;
}

/** Whether a use of `newName` stands where the renamed declaration is in scope, and could come to mean it. */
function wouldCapture(workspace: Workspace, declaration: Declaration, oldName: string, newName: string): boolean {
    const { checker } = workspace;
    let captures = false;
    for (const { module, text } of workspace.documents()) {
        if (!text.includes(newName)) continue;
        walk(module, (node) => {
            if (isDeclaration(node) || nameOf(node)?.text !== newName || !isLookedUpInScope(node)) return;
            captures ||= lookUp(checker, node, oldName).includes(declaration);
        });
    }
    return captures;
}
