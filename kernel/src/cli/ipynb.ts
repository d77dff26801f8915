/** The notebook format, as far as the command needs it. */
import type { CellContent } from '@safe-ds-jupyter/language';
// The package's main file loads its parts in a way that cannot be bundled.
import { parseTree, type Node } from 'jsonc-parser/lib/esm/main';
import * as v from 'valibot';

const LANGUAGE = 'safe-ds';

/** The tags of cells that Jupyter's own `execute` follows. */
export const TAGS = { skipped: 'skip-execution', mayFail: 'raises-exception' };

const named = v.optional(v.object({ name: v.optional(v.string()), language: v.optional(v.string()) }));
const header = v.object({
    nbformat: v.number(),
    metadata: v.optional(v.object({ kernelspec: named, language_info: named }), {}),
});
const body = v.object({
    cells: v.array(
        v.object({
            cell_type: v.string(),
            source: v.union([v.string(), v.array(v.string())]),
            metadata: v.fallback(v.object({ tags: v.array(v.string()) }), { tags: [] }),
        }),
    ),
});

export interface StoredCell extends CellContent {
    readonly tags: readonly string[];
}

/** The cells, or the language of a notebook for another kernel. An error's message follows the file's name. */
export function parseNotebook(text: string): StoredCell[] | { language: string } {
    let json: unknown;
    try {
        json = JSON.parse(text);
    } catch (error) {
        throw new Error(`is not a notebook, as its JSON is broken (${(error as Error).message})`, { cause: error });
    }
    const { nbformat, metadata } = validate(header, json);
    const language = metadata.kernelspec?.language ?? metadata.language_info?.name ?? metadata.kernelspec?.name;
    if (language && language.toLowerCase() !== LANGUAGE) return { language };
    if (nbformat !== 4) throw new Error(`has version ${nbformat} of the notebook format, not 4. Save it with Jupyter`);

    return validate(body, json).cells.map(({ cell_type: type, source, metadata: { tags } }) => ({
        kind: type === 'code' || type === 'markdown' ? type : 'raw',
        text: typeof source === 'string' ? source : source.join(''),
        tags,
    }));
}

function validate<Schema extends v.GenericSchema>(schema: Schema, json: unknown): v.InferOutput<Schema> {
    const result = v.safeParse(schema, json);
    if (result.success) return result.output;
    const path = v.getDotPath(result.issues[0]);
    throw new Error(`is not a notebook, as ${path ? `\`${path}\` is missing or wrong` : 'it is no JSON object'}`);
}

/** Changes the sources of the cells at these positions, in their own layout, and not one other character. */
export function withSources(text: string, sources: ReadonlyMap<number, string>): string {
    let result = '';
    let copied = 0;
    property(parseTree(text), 'cells')?.children?.forEach((cell, position) => {
        const source = sources.get(position);
        const node = property(cell, 'source');
        if (source === undefined || !node) return;
        const end = node.offset + node.length;
        result += text.slice(copied, node.offset) + spellLike(text.slice(node.offset, end), source, text);
        copied = end;
    });
    return result + text.slice(copied);
}

/** Of two with one name the last counts, as in `JSON.parse`. */
function property(object: Node | undefined, name: string): Node | undefined {
    return object?.children?.findLast(({ children }) => children?.[0].value === name)?.children?.[1];
}

function spellLike(old: string, source: string, notebook: string): string {
    // A file that is all ASCII may be read in any encoding, and stays so.
    const spell = (line: string): string =>
        /\P{ASCII}/u.test(line) && !/\P{ASCII}/u.test(notebook)
            ? JSON.stringify(line).replace(
                  /[\x80-\uffff]/g,
                  (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
              )
            : JSON.stringify(line);
    if (!old.startsWith('[')) return spell(source);
    const inner = old.slice(1, -1);
    const opening = inner.slice(0, inner.length - inner.trimStart().length);
    const closing = inner.slice(inner.trimEnd().length);
    return source ? `[${opening}${linesOf(source).map(spell).join(`,${opening}`)}${closing}]` : '[]';
}

export function newNotebook(cells: readonly CellContent[]): string {
    const notebook = {
        cells: cells.map(({ kind, text }, position) => ({
            cell_type: kind,
            ...(kind === 'code' && { execution_count: null }),
            id: `cell-${position + 1}`,
            metadata: {},
            ...(kind === 'code' && { outputs: [] }),
            source: linesOf(text),
        })),
        metadata: {
            kernelspec: { display_name: 'Safe-DS', language: LANGUAGE, name: LANGUAGE },
            language_info: {
                codemirror_mode: LANGUAGE,
                file_extension: '.sds',
                mimetype: 'text/x-safe-ds',
                name: LANGUAGE,
                pygments_lexer: LANGUAGE,
            },
        },
        nbformat: 4,
        nbformat_minor: 5,
    };
    return `${JSON.stringify(notebook, null, 1)}\n`;
}

function linesOf(text: string): string[] {
    return text.split(/(?<=\n)/);
}
