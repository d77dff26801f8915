/** Breaks the long lines of exported text, which people will read and edit. */

/** Ruff's and Black's default. */
const WIDTH = 88;
/** Leaves room for an indent and the comment marker. */
const PROSE_WIDTH = 80;
const INDENT = '    ';

/** Fenced code, tables, headings and indented lines stay as they are, since their breaks have a meaning. */
export function wrapProse(markdown: string): string {
    let isFenced = false;
    const lines = markdown.split(/\r\n?|\n/).flatMap((line) => {
        if (/^\s*(```|~~~)/.test(line)) isFenced = !isFenced;
        if (isFenced || /^[\s|#]/.test(line)) return line;
        const wrapped: string[] = [];
        for (const word of line.split(' ')) {
            const last = wrapped.at(-1);
            if (last === undefined || last.length + word.length >= PROSE_WIDTH) wrapped.push(word);
            else wrapped[wrapped.length - 1] = `${last} ${word}`;
        }
        return wrapped;
    });
    return lines.join('\n');
}

/** A string, a comment, a bracket, a comma, a dot, or a run of anything else. */
const TOKEN =
    /"""[^]*?"""|'''[^]*?'''|"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'|#.*|\n|, ?|[()[\]{}.]|[^"'#\n,()[\]{}.]+|["']/g;

interface Bracketed {
    readonly open: string;
    readonly inside: Item[];
    /** With both brackets, on one line. */
    text: string;
}

type Item = string | Bracketed;

/** Breaks only inside brackets, where Python ignores line ends. So no break changes what the code means. */
export function wrapPython(source: string): string {
    const lines: string[] = [];
    const open: Bracketed[] = [];
    let line: Item[] = [];
    for (const [token] of source.matchAll(TOKEN)) {
        const items = open.at(-1)?.inside ?? line;
        if (token === '\n' && open.length === 0) {
            lines.push(layOutStatement(line));
            line = [];
        } else if ('([{'.includes(token)) {
            const bracketed = { open: token, inside: [], text: '' };
            items.push(bracketed);
            open.push(bracketed);
        } else if (')]}'.includes(token) && open.length > 0) {
            const closed = open.pop()!;
            closed.text = closed.open + textOf(closed.inside) + token;
        } else {
            items.push(token);
        }
    }
    // A user's macro can hold anything. Python will name what is wrong with it.
    return open.length > 0 ? source : [...lines, layOutStatement(line)].join('\n');
}

function layOutStatement(items: readonly Item[]): string {
    const text = textOf(items);
    return text.includes('\n') ? text : layOut(items, /^ */.exec(text)![0], 0);
}

/** The items start at `column`. What does not fit opens its longest brackets. */
function layOut(items: readonly Item[], indent: string, column: number): string {
    const text = textOf(items);
    const brackets = items.filter((item) => typeof item !== 'string').filter(({ inside }) => inside.length > 0);
    if (column + text.trimEnd().length <= WIDTH || brackets.length === 0) return text;

    const longest = brackets.reduce((a, b) => (a.text.length > b.text.length ? a : b));
    const position = items.indexOf(longest);
    const inner = indent + INDENT;
    return [
        textOf(items.slice(0, position)) + longest.open,
        ...layOutInside(longest.inside, inner).map((line) => inner + line),
        indent + longest.text.at(-1) + layOut(items.slice(position + 1), indent, indent.length + 1),
    ].join('\n');
}

/** All on one line, or else an element on each, or else a call of a chain on each. */
function layOutInside(items: readonly Item[], indent: string): string[] {
    const fits = (some: readonly Item[]): boolean => indent.length + textOf(some).trimEnd().length <= WIDTH;
    if (fits(items)) return [textOf(items)];

    let isInParameters = false;
    const elements = splitBefore(items, (_, previous) => {
        if (typeof previous !== 'string') return false;
        isInParameters = /\blambda [^:]*$/.test(previous) || (isInParameters && !previous.includes(':'));
        return previous.startsWith(',') && !isInParameters;
    });
    return elements
        .flatMap((element) =>
            fits(element)
                ? [element]
                : splitBefore(element, (item, previous) => item === '.' && typeof previous !== 'string'),
        )
        .map((part) => layOut(part, indent, indent.length).trimEnd());
}

function splitBefore(items: readonly Item[], isStart: (item: Item, previous: Item) => boolean): Item[][] {
    const parts: Item[][] = [];
    items.forEach((item, position) => {
        if (position === 0 || isStart(item, items[position - 1])) parts.push([]);
        parts[parts.length - 1].push(item);
    });
    return parts;
}

function textOf(items: readonly Item[]): string {
    return items.map((item) => (typeof item === 'string' ? item : item.text)).join('');
}
