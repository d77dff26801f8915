import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Library, summarizeLibrary } from '../../src/binding';
import { nameOf, walk } from '../../src/syntax';
import type { Node, Range } from '../../src/syntax';
import { Workspace } from '../../src/workspace';

const stdlib = join(__dirname, '../../../stdlib');

export const library = new Library(
    summarizeLibrary(
        readdirSync(stdlib, { recursive: true, encoding: 'utf8' })
            .filter((path) => path.endsWith('.sdsstub'))
            .sort()
            .map((path) => ({ id: `stdlib/${path}`, text: readFileSync(join(stdlib, path), 'utf8') })),
    ),
);

/** Takes out the marks of ranges, `»like this«`. The ranges are in the order in which they open. */
export function unmark(marked: string): { text: string; ranges: Range[] } {
    const ranges: { start: number; end: number }[] = [];
    const open: typeof ranges = [];
    let text = '';
    for (const piece of marked.split(/([»«])/)) {
        if (piece === '»') open.push(ranges[ranges.push({ start: text.length, end: text.length }) - 1]!);
        else if (piece === '«') open.pop()!.end = text.length;
        else text += piece;
    }
    return { text, ranges };
}

export interface Mark {
    readonly id: string;
    readonly range: Range;
    /** The outermost expression, type or declaration that has the range or a name there, else the module. */
    readonly node: Node;
}

export interface Opened {
    readonly workspace: Workspace;
    readonly marks: Mark[];
}

type Files = Readonly<Record<string, string>>;

function nodeWith(root: Node, { start, end }: Range): Node {
    const has = (range: Range | undefined): boolean => range?.start === start && range.end === end;
    let found = root;
    walk(root, (node) => {
        if (found !== root || node === root || node.kind === 'ExpressionStatement') return;
        if (node.kind === 'Argument' && !node.target) return;
        if (has(node) || has(nameOf(node))) found = node;
    });
    return found;
}

/** The cells get the ids `cell1`, `cell2`, and so on. The marks of the files come first. */
export function openProject(files: Files, cells: readonly string[]): Opened {
    const workspace = new Workspace(library);
    const cellTexts = cells.map((text, index) => [`cell${index + 1}`, text] as const);
    const marks = [...Object.entries(files), ...cellTexts].flatMap(([id, marked]) => {
        const { text, ranges } = unmark(marked);
        if (id in files) workspace.setFile(id, text);
        else workspace.setCell(id, text);
        return ranges.map((range) => ({ id, range, node: nodeWith(workspace.document(id)!.module, range) }));
    });
    return { workspace, marks };
}

export function openCells(...cells: string[]): Opened {
    return openProject({}, cells);
}

export function openFiles(files: Files): Opened {
    return openProject(files, []);
}

/** Every diagnostic of a workspace, as `severity code: the text that it marks`. */
export function describeDiagnostics(workspace: Workspace): string[] {
    return workspace
        .documents()
        .flatMap(({ id, text }) =>
            workspace
                .diagnostics(id)
                .map(({ severity, code, range }) => `${severity} ${code}: ${text.slice(range.start, range.end)}`),
        );
}

/** The diagnostics of one cell, of several cells, or of files by name. */
export function check(source: string | string[] | Files): string[] {
    const isCells = typeof source === 'string' || Array.isArray(source);
    return describeDiagnostics((isCells ? openCells(...[source].flat()) : openFiles(source)).workspace);
}
