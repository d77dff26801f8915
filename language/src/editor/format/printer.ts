import type { Comment, Range, SourceDocument } from '../../syntax';
import type { Gap, Group, Layout } from './layout';

const INDENT = '    ';
/** What a notebook shows without scrolling on a laptop. */
const MAX_WIDTH = 100;

const tightBefore = new Set([',', ';', ')', ']', '.', ':', '?']);
const tightAfter = new Set(['(', '[', '.', '@']);

const isLineBreak = (gap: Gap): boolean => gap !== 'none' && gap !== 'space';

/** Writes every token and comment once, in order, and chooses only the white space between them. */
export class Printer {
    private readonly output: string[] = [];
    private readonly newline: string;
    private column = 0;
    /** The spread groups that hold the present token, outermost first. */
    private readonly spread: Group[] = [];
    /** In the source: the end of what was last written. */
    private written = 0;
    private nextComment = 0;
    private isAfterLineComment = false;

    constructor(
        private readonly document: SourceDocument,
        private readonly tokens: readonly Range[],
        private readonly layout: Layout,
    ) {
        this.newline = document.text.includes('\r\n') ? '\r\n' : '\n';
    }

    print(): string {
        this.tokens.forEach((token, index) => this.printToken(token, index));
        this.spread.length = 0;
        this.printComments(Infinity, 'line');
        const endsLine = this.document.kind !== 'cell' && this.output.length > 0;
        return this.output.join('') + (endsLine ? this.newline : '');
    }

    private printToken(token: Range, index: number): void {
        const { start } = token;
        const { spread } = this;
        while (spread.length > 0 && !spread.at(-1)!.hasCloser && spread.at(-1)!.end <= start) spread.pop();
        const group = this.layout.groups.get(start);
        if (group && (group.isSpread || !this.fits(index, group))) spread.push(group);

        const inner = spread.at(-1);
        const closes = inner?.end === start;
        const planned = closes ? 'line' : (inner?.breaks.get(start) ?? this.gapBefore(index));
        const gap = this.printComments(start, planned);
        if (closes) spread.pop();

        const isFileHead = index === 0 && this.document.kind !== 'cell';
        if (isLineBreak(gap)) this.breakLine(closes || (isFileHead && gap === 'line') ? 'newline' : gap);
        else if (this.isAfterLineComment) this.breakLine('newline', 1);
        else if (gap === 'space') this.write(' ');
        this.write(this.textOf(token));
        this.written = token.end;
    }

    private textOf({ start, end }: Range): string {
        return this.document.text.slice(start, end);
    }

    private gapBefore(index: number): Gap {
        const token = this.tokens[index];
        const decided = this.layout.gaps.get(token.start);
        if (decided) return decided;
        const isTight = tightBefore.has(this.textOf(token)) || tightAfter.has(this.textOf(this.tokens[index - 1]));
        return isTight ? 'none' : 'space';
    }

    /** Whether the group ends, or comes to a line break that it has anyway, within the width. */
    private fits(first: number, group: Group): boolean {
        let column = this.column;
        for (let index = first; index < this.tokens.length && column <= MAX_WIDTH; index++) {
            const token = this.tokens[index];
            const gap = this.gapBefore(index);
            const isBeyond = token.start > group.end && !/^[;,)\]]$/.test(this.textOf(token));
            if (isBeyond || isLineBreak(gap) || this.layout.groups.get(token.start)?.isSpread) return true;
            column += (gap === 'space' ? 1 : 0) + token.end - token.start;
        }
        return column <= MAX_WIDTH;
    }

    /** Writes the comments before `offset`, and returns the gap that is left to write after them. */
    private printComments(offset: number, planned: Gap): Gap {
        const { comments, text } = this.document;
        let gap = planned;
        this.isAfterLineComment = false;
        for (; comments[this.nextComment]?.start < offset; this.nextComment++) {
            const comment = comments[this.nextComment];
            const startsLine = this.written === 0 || /[\r\n]/.test(text.slice(this.written, comment.start));
            if (startsLine) {
                this.breakLine(isLineBreak(gap) ? gap : 'newline', isLineBreak(planned) ? 0 : 1);
                if (isLineBreak(planned)) gap = 'line';
            } else if (planned !== 'none' || comment.style === 'line' || !tightAfter.has(this.output.at(-1)!)) {
                this.write(' ');
            }
            this.write(this.commentText(comment, startsLine));
            this.written = comment.end;
            this.isAfterLineComment = comment.style === 'line';
            if (gap === 'none' && !tightBefore.has(text[offset])) gap = 'space';
        }
        return gap;
    }

    /** A comment with a column of stars moves as a whole. Any other stays as it is. */
    private commentText(comment: Comment, startsLine: boolean): string {
        const [first, ...rest] = this.textOf(comment).split(/\r\n?|\n/);
        if (!startsLine || !rest.every((line) => /^\s*\*/.test(line))) return this.textOf(comment).trimEnd();
        const margin = ' '.repeat(this.column + 1);
        return [first.trimEnd(), ...rest.map((line) => margin + line.trimStart())].join(this.newline);
    }

    private breakLine(gap: Gap, extraLevels = 0): void {
        if (this.output.length === 0) return;
        const hadBlank = (): boolean => {
            const space = /\s*/y;
            space.lastIndex = this.written;
            return space.exec(this.document.text)![0].split(/\r\n?|\n/).length > 2;
        };
        const hasBlank = gap === 'paragraph' || (gap === 'line' && hadBlank());
        this.write(this.newline.repeat(hasBlank ? 2 : 1) + INDENT.repeat(this.spread.length + extraLevels));
    }

    private write(text: string): void {
        const lineStart = text.lastIndexOf('\n') + 1;
        this.column = (lineStart > 0 ? 0 : this.column) + text.length - lineStart;
        this.output.push(text);
    }
}
