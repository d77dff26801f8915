import { Variable, type Line, type Piece, type Scope, type Source } from './code';
import { isIdentifier } from './python';
import type { PythonSpan } from './unit';

export type Namer = (variable: Variable) => string;

/** Offsets into the printed text. */
interface Mapping {
    readonly start: number;
    readonly end: number;
    readonly source: Source;
}

/** Names that tell only the order of first appearance. */
export function positionalNames(reserved: ReadonlySet<string>): Namer {
    const names = new Map<Variable, string>();
    let count = 0;
    return (variable) => {
        let name = names.get(variable);
        if (name !== undefined) return name;
        do name = `_${++count}`;
        while (reserved.has(name));
        names.set(variable, name);
        return name;
    };
}

/** Names close to the hints. None hides another, since Python would hide it in all of a function. */
export function readableNames(module: Scope, reserved: ReadonlySet<string>): Namer {
    const names = new Map<Variable, string>();
    const taken = new Set(reserved);
    const nameAllIn = (scope: Scope): void => {
        const lastNumbers = new Map<string, number>();
        const own = scope.variables.map((variable) => {
            const stem = isIdentifier(variable.hint) ? variable.hint : `${variable.hint}_`;
            let number = lastNumbers.get(stem) ?? 1;
            let name = stem;
            while (taken.has(name)) name = `${stem}_${++number}`;
            lastNumbers.set(stem, number);
            names.set(variable, name);
            taken.add(name);
            return name;
        });
        scope.children.forEach(nameAllIn);
        for (const name of own) taken.delete(name);
    };
    nameAllIn(module);
    return (variable) => names.get(variable) ?? variable.hint;
}

/** Python text with its source map. */
export class Printout {
    text = '';
    /** Inner ones come before those that hold them. */
    private readonly mappings: Mapping[] = [];

    constructor(
        lines: readonly Line[],
        private readonly nameOf: Namer,
    ) {
        this.printLines(lines, '');
    }

    /** The innermost source that covers the span. Without columns, that of its line. */
    sourceOf({ line, column, endLine, endColumn }: PythonSpan): Source | undefined {
        const lines = this.text.split('\n');
        const startOf = (number: number): number =>
            lines.slice(0, number - 1).reduce((offset, text) => offset + text.length + 1, 0);
        const text = lines[line - 1] ?? '';
        const start = startOf(line) + (column ?? text.length - text.trimStart().length);
        const end = endColumn === null ? startOf(line) + text.length : startOf(endLine) + endColumn;
        return this.mappings.find((mapping) => mapping.start <= start && end <= mapping.end)?.source;
    }

    private printLines(lines: readonly Line[], indent: string): void {
        for (const { pieces, body, source } of lines) {
            const start = this.text.length;
            if (pieces.length > 0) this.print([indent, pieces]);
            this.text += '\n';
            if (body) this.printLines(body.length > 0 ? body : [{ pieces: ['pass'] }], `${indent}    `);
            if (source) this.mappings.push({ start, end: this.text.length, source });
        }
    }

    private print(piece: Piece): void {
        if (typeof piece === 'string') {
            this.text += piece;
        } else if (piece instanceof Variable) {
            this.text += this.nameOf(piece);
        } else if ('pieces' in piece) {
            const start = this.text.length;
            for (const inner of piece.pieces) this.print(inner);
            if (piece.source) this.mappings.push({ start, end: this.text.length, source: piece.source });
        } else {
            for (const inner of piece) this.print(inner);
        }
    }
}
