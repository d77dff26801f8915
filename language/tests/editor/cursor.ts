import { openProject } from '../support';

/** Opens files and cells, of which one has `¦` where the cursor is. The result starts the arguments of a service. */
export function atCursor(cells: string | string[], files: Record<string, string> = {}) {
    const marked = (text: string) => text.replace('¦', '»«');
    const markedFiles = Object.fromEntries(Object.entries(files).map(([name, text]) => [name, marked(text)]));
    const { workspace, marks } = openProject(markedFiles, [cells].flat().map(marked));
    return [workspace, marks[0].id, marks[0].range.start] as const;
}

export const shop = {
    'shop.sdsstub': `package shop.stock
        /**
         * Holds things.
         *
         * @param item What it holds.
         */
        class Box<out T>(item: T, shape: Box.Shape = Box.Shape.Flat, ^in: String = "cm") {
            attr content: T
            static attr limit: Int
            /** Wraps it. */
            @Pure fun wrap(layers: Int, tight: Boolean = false) -> box: Box<T>
            enum Shape { Flat Deep(depth: Int) }
        }
        class Crate() sub Box<Int>
        private class Secret`,
};

export const withShop = (text: string) => atCursor(['from shop.stock import *', text], shop);
