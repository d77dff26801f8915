/** Both count from 0; `column` is in UTF-16 units. */
export interface Position {
    readonly line: number;
    readonly column: number;
}

/** Maps offsets to lines and columns and back. A line ends at `\n`, `\r\n` or `\r`. */
export class LineMap {
    private readonly starts = [0];

    constructor(private readonly text: string) {
        for (const match of text.matchAll(/\r\n?|\n/g)) this.starts.push(match.index + match[0].length);
    }

    positionAt(offset: number): Position {
        const line = lastAtOrBefore(this.starts, offset, (start) => start);
        return { line, column: offset - this.starts[line] };
    }

    offsetAt({ line, column }: Position): number {
        return Math.min((this.starts[line] ?? Infinity) + column, this.text.length);
    }

    /** Without its line break. */
    lineText(line: number): string {
        return this.text.slice(this.starts[line] ?? this.text.length, this.starts[line + 1]).replace(/\r?\n?$/, '');
    }
}

/** The index of the last of the sorted `items` that lies at or before `offset`, or -1. */
export function lastAtOrBefore<Item>(items: readonly Item[], offset: number, offsetOf: (item: Item) => number): number {
    let low = 0;
    let high = items.length;
    while (low < high) {
        const middle = (low + high) >>> 1;
        if (offsetOf(items[middle]) <= offset) low = middle + 1;
        else high = middle;
    }
    return low - 1;
}

const lineMaps = new WeakMap<object, LineMap>();

/** A document's line map, made on first use. */
export function linesOf(document: { readonly text: string }): LineMap {
    let lines = lineMaps.get(document);
    if (!lines) lineMaps.set(document, (lines = new LineMap(document.text)));
    return lines;
}
