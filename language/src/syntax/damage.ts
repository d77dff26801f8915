import type { Node, Range } from './ast';
import type { SourceDocument } from './document';
import { nodeAt } from './tree';

/** The statements of a lambda decide its type, so they count as part of the statement around it. */
function holdsUnits({ kind, parent }: Node): boolean {
    return kind === 'Block'
        ? parent?.kind !== 'BlockLambda'
        : kind === 'ClassBody' || kind === 'EnumBody' || kind === 'Module';
}

/**
 * The statements, imports and declarations that hold a syntax error. The tree is a guess there, so whatever else seems
 * wrong in them is most likely a consequence.
 */
export function damagedRanges(document: SourceDocument): Range[] {
    return document.diagnostics.flatMap(({ severity, range, code }) => {
        if (severity !== 'error' || code === 'syntax/hash-comment') return [];
        let node = nodeAt(document.module, Math.min(range.start + 1, range.end));
        while (node.parent && !holdsUnits(node.parent)) node = node.parent;
        // What is absent from an unfinished node stands at its very end.
        const isFinished = /[;}]/.test(document.text[node.end - 1]);
        return node.parent ? [{ start: node.start, end: node.end + (isFinished ? 0 : 1) }] : [];
    });
}
