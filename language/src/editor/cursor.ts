import { forEachChild, lastAtOrBefore, tokenRanges, type Node, type Range, type SourceDocument } from '../syntax';

/** A token, and the innermost node that holds it. */
export interface Anchor extends Range {
    readonly text: string;
    readonly owner: Node;
}

/**
 * The last token that starts before `offset`. In half-typed code the cursor often lies outside all nodes, but the token
 * before it says what is being written.
 */
export function anchorBefore(document: SourceDocument, offset: number): Anchor | undefined {
    const tokens = tokenRanges(document.text);
    const token = tokens[lastAtOrBefore(tokens, offset - 1, ({ start }) => start)];
    return (
        token && {
            ...token,
            text: document.text.slice(token.start, token.end),
            owner: holderOf(document.module, token),
        }
    );
}

function holderOf(node: Node, range: Range): Node {
    let holder = node;
    forEachChild(node, (child) => {
        if (child.start <= range.start && range.end <= child.end) holder = holderOf(child, range);
    });
    return holder;
}

/** Whether a bracketed node goes on after `anchor`: only its own closing bracket ends it. */
export function goesOnAfter(node: Node, anchor: Anchor): boolean {
    return node !== anchor.owner || !/^[)\]}]$/.test(anchor.text);
}
