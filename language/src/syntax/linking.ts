import type { Module, Node } from './ast';
import { MAX_DEPTH } from './limits';
import { LimitExceeded, syntaxError } from './problems';
import { forEachChild } from './tree';

type Writable<Fields> = { -readonly [Key in keyof Fields]: Fields[Key] };

/** What `link` adds to the nodes that the parser makes. */
export const LINKS = ['parent', 'module', 'ordinal', 'order'] as const;

/** Gives each node its parent, its module and its place in the module's order. */
export function link(module: Module): Module {
    const nodes: Node[] = [];
    const ends: number[] = [];
    let parent: Node | undefined;
    let depth = 0;
    const visit = (node: Writable<Node>): void => {
        if (++depth > MAX_DEPTH) {
            const message = `This chain of operators or calls is more than ${MAX_DEPTH} levels deep.`;
            const help = 'Split it into several statements with `val`.';
            throw new LimitExceeded(syntaxError('too-deep', { start: node.start, end: node.start + 1 }, message, help));
        }
        const above = parent;
        const ordinal = nodes.push(node) - 1;
        ends.push(0);
        node.parent = above;
        node.module = module;
        node.ordinal = ordinal;
        parent = node;
        forEachChild(node, visit);
        ends[ordinal] = nodes.length;
        parent = above;
        depth--;
    };
    visit(module);
    (module as Writable<Module>).order = { nodes, ends };
    return module;
}
