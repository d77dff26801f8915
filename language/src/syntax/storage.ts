/** A parsed document as JSON, which is read several times faster than its text is parsed. */
import type { Node } from './ast';
import type { SourceDocument } from './document';
import { link, LINKS } from './linking';

/** JSON has neither `undefined` nor bigints, so the ordinals of the nodes that hold them are listed. */
interface Stored {
    readonly document: SourceDocument;
    readonly absent: Record<string, number[]>;
    readonly integers: number[];
}

type Fields = Record<string, unknown>;

export function storeDocument(document: SourceDocument): string {
    const { nodes } = document.module.order;
    const stored: Stored = { document, absent: {}, integers: [] };
    for (const node of nodes) {
        if (node.kind === 'Literal' && typeof node.value === 'bigint') stored.integers.push(node.ordinal);
        for (const [key, value] of Object.entries(node)) {
            if (value === undefined && key !== 'parent') (stored.absent[key] ??= []).push(node.ordinal);
        }
    }
    return JSON.stringify(stored, function (this: Node, key, value: unknown) {
        if (nodes[this.ordinal] !== this) return value;
        if ((LINKS as readonly string[]).includes(key)) return undefined;
        if (typeof value === 'number' && !Number.isFinite(value)) throw new Error(`${document.id} holds ${value}.`);
        return typeof value === 'bigint' ? String(value) : (value ?? null);
    });
}

export function restoreDocument(json: string): SourceDocument {
    const { document, absent, integers } = JSON.parse(json) as Stored;
    const nodes = link(document.module).order.nodes as unknown as Fields[];
    for (const key in absent) for (const ordinal of absent[key]) nodes[ordinal][key] = undefined;
    for (const ordinal of integers) nodes[ordinal].value = BigInt(nodes[ordinal].value as string);
    return document;
}
