import { extname } from 'node:path';
import type { NotebookCell } from '@safe-ds-jupyter/language';
import { readSource, type SourceText } from '../session/source-text';
import { Misuse } from './command';
import { saveFile } from './disk';

/** Outputs make a notebook large. Node's strings end at twice this. */
const MAX_NOTEBOOK_BYTES = 256 * 2 ** 20;

/** A cell of a notebook, or all of another file. Its text has plain line feeds, if the stored ones are all alike. */
export interface Part extends NotebookCell {
    /** What messages call it. */
    readonly name: string;
    readonly tags: readonly string[];
}

export interface CodeFile {
    /** As the user would write it. */
    readonly path: string;
    readonly isNotebook: boolean;
    readonly parts: readonly Part[];
    /** Writes the file with new texts for some parts. All else stays as it is, the encoding and line ends too. */
    save(texts: ReadonlyMap<Part, string>): void;
}

/** A notebook for another kernel. */
export class ForeignNotebook extends Misuse {}

export function isNotebookPath(path: string): boolean {
    return extname(path).toLowerCase() === '.ipynb';
}

export async function readCodeFile(path: string): Promise<CodeFile> {
    if (isNotebookPath(path)) return readNotebook(path);
    const source = orMisuse(path, () => readSource(path));
    const { text, restore } = withLineFeeds(source.text);
    const part: Part = { kind: 'code', id: '1', name: path, text, tags: [] };
    const save = (texts: ReadonlyMap<Part, string>): void => store(path, source, restore(texts.get(part) ?? text));
    return { path, isNotebook: false, parts: [part], save };
}

async function readNotebook(path: string): Promise<CodeFile> {
    const { parseNotebook, withSources } = await import('./ipynb');
    const source = orMisuse(path, () => readSource(path, MAX_NOTEBOOK_BYTES));
    const cells = orMisuse(path, () => parseNotebook(source.text));
    if ('language' in cells) throw new ForeignNotebook(`${path} is a notebook for ${cells.language}, not for Safe-DS.`);

    const stored = cells.map(({ text }) => withLineFeeds(text));
    const parts = cells.map((cell, index) => ({
        ...cell,
        id: String(index + 1),
        name: `${path}, cell ${index + 1}`,
        text: stored[index].text,
    }));
    const save = (texts: ReadonlyMap<Part, string>): void => {
        const sources = new Map<number, string>();
        parts.forEach((part, index) => {
            const text = texts.get(part);
            if (text !== undefined) sources.set(index, stored[index].restore(text));
        });
        store(path, source, withSources(source.text, sources));
    };
    return { path, isNotebook: true, parts, save };
}

export function codeOf({ parts }: CodeFile): Part[] {
    return parts.filter(({ kind }) => kind === 'code');
}

function store(path: string, source: SourceText, text: string): void {
    saveFile(path, source.encode(text));
}

function withLineFeeds(text: string): { text: string; restore(other: string): string } {
    const ends = new Set(text.match(/\r\n|\r|\n/g));
    const [end = '\n'] = ends.size === 1 ? ends : [];
    return { text: text.replaceAll(end, '\n'), restore: (other) => other.replaceAll('\n', end) };
}

function orMisuse<Result>(path: string, read: () => Result): Result {
    try {
        return read();
    } catch (error) {
        throw new Misuse(`${path} ${(error as Error).message}.`);
    }
}
