import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { documentKindOf, type DocumentKind } from '../../src/syntax';

const root = join(__dirname, '../../..');
const read = (path: string) => readFileSync(join(root, path), 'utf8').replaceAll('\r\n', '\n');

export interface Sample {
    readonly text: string;
    readonly kind: DocumentKind;
    /** The cells that it reads from. */
    readonly above: readonly string[];
}

function asNotebook(texts: string[]): Sample[] {
    const cells: string[] = [];
    return texts.map((text) => {
        const fileName = /^\/\/ (\w+\.sds\w*)\n/.exec(text)?.[1];
        if (fileName) return { text, kind: documentKindOf(fileName), above: [] };
        return { text, kind: 'cell', above: cells.slice(0, cells.push(text) - 1) };
    });
}

const guide = asNotebook([...read('docs/language.md').matchAll(/^```safe-ds\n(.*?)\n```$/gms)].map(([, code]) => code));

const notebooks = readdirSync(join(root, 'examples'))
    .filter((name) => name.endsWith('.ipynb'))
    .flatMap((name) => {
        const { cells } = JSON.parse(read(`examples/${name}`)) as { cells: { cell_type: string; source: string[] }[] };
        return asNotebook(
            cells.filter((cell) => cell.cell_type === 'code').map(({ source }) => [source].flat().join('')),
        );
    });

/** Uses what the library's stubs use, in little space. */
const stub = `@PythonModule("shop_impl")
package shop
from safeds.lang import List as Items
typealias Key = union<Int, literal<"a", null>>
annotation Unit(name: String) where { name > 0 }
@Experimental
class Box<out T sub Any? = Int, in U = T>(const size: Int = 1) sub Shelf<T> where { size > 0 else \`no { size }\` } {
    static attr empty: Box<Nothing>?
    @Impure([ImpurityReason.FileReadFromParameterizedPath("path")])
    fun load<R>(path: String, f: (item: T) -> result: R, n: Int = this.count) -> (box: Box<T = R>, shape: Box.Shape)
    enum Shape { Flat @Deprecated(alternative = "Flat") Deep(depth: Int = -1) }
}
class Shelf<out E> { attr count: Int @Pure @PythonMacro("$this[$key]") fun at(@Unit("m") key: Key) -> all: Items<E> }`;

export const samples: Sample[] = [...guide, ...notebooks, { text: stub, kind: 'stub', above: [] }];

export const libraryTexts = readdirSync(join(root, 'stdlib'), { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.sdsstub'))
    .map((path) => read(`stdlib/${path}`));
