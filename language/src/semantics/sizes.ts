/** `val b = [a, a];` doubles a value and deepens its type, so a few lines could otherwise exhaust time or stack. */
const MAX_NESTING = 64;

/** Makes a test of whether a tree, whose parts may be shared, has too many parts or levels to be worked with. */
export function sizeLimit<Tree extends object>(
    partsOf: (tree: Tree) => readonly Tree[],
    maxParts: number,
): (tree: Tree) => boolean {
    const leaf = { parts: 1, levels: 1 };
    const sizes = new WeakMap<Tree, typeof leaf>();
    const measure = (tree: Tree): typeof leaf => {
        const known = sizes.get(tree);
        if (known) return known;
        const children = partsOf(tree);
        if (children.length === 0) return leaf;
        const size = { ...leaf };
        for (const { parts, levels } of children.map(measure)) {
            size.parts += parts;
            size.levels = Math.max(size.levels, levels + 1);
        }
        sizes.set(tree, size);
        return size;
    };
    return (tree) => {
        const { parts, levels } = measure(tree);
        return parts > maxParts || levels > MAX_NESTING;
    };
}
