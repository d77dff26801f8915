import { forEachChild, parse, restoreDocument, storeDocument, walk, type Node } from '../../src/syntax';
import { library } from '../support';

const CELL = `/** doc */ segment s(n: Int = 12345678901234567890, m: Float = 1.0) -> r: Any? { yield r = null; }
    val a, _ = s(1)?.b["12"] ?: \`x { -2 } \ud800\n\`; f((x) { yield y = x as (Int); }, k = {true: []}); val = ;`;

test('a stored document comes back as it was parsed', () => {
    const stubs = library.ids().map((id) => parse(id, library.document(id)!.text, 'stub'));
    for (const document of [parse('cell', CELL, 'cell'), ...stubs]) {
        const stored = storeDocument(document);
        const { module, comments, text } = restoreDocument(stored);
        // Children are compared as nodes of their own, since Jest is slow on graphs with cycles.
        const flat = (node: Node) =>
            Object.entries(node).map(([key, value]) => [
                key,
                key === 'order' || [value].flat().map((part) => part?.ordinal ?? part),
            ]);
        expect(stored).not.toContain('\n');
        expect(module.order.nodes.map(flat)).toStrictEqual(document.module.order.nodes.map(flat));
        expect([comments, text]).toEqual([document.comments, document.text]);
    }
});

test('a number that JSON cannot hold is refused', () => {
    expect(() => storeDocument(parse('huge', '1e999', 'cell'))).toThrow('huge holds Infinity.');
});

test('a walk from any node visits what a recursion over its children does', () => {
    const isOpened = (node: Node) => node.kind !== 'ArgumentList';
    const below = (node: Node, found: number[] = []) => {
        found.push(node.ordinal);
        if (isOpened(node)) forEachChild(node, (child) => below(child, found));
        return found;
    };
    for (const root of parse('cell', CELL, 'cell').module.order.nodes) {
        const visited: number[] = [];
        walk(root, (node) => visited.push(node.ordinal) > 0 && isOpened(node));
        expect(visited).toEqual(below(root));
    }
});
