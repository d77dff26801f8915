// Diagnostics and tracebacks as lines for a terminal or a cell's output.
import { linesOf, type Diagnostic, type Range, type Severity } from '@safe-ds-jupyter/language';

export interface Source {
    /** What messages call it, such as `cell [3]` or `lib/cleaning.sds`. */
    readonly name: string;
    readonly text: string;
}

/** Why a cell did not run to its end. */
export interface Problem {
    name: string;
    message: string;
    /** With ANSI colours. */
    traceback: string[];
}

/** A longer line is cut around the marked place. */
const MAX_LINE_LENGTH = 120;
const LEAD_LENGTH = 60;

const COLOURS = { error: '1;31', warning: '1;33', info: '1;36', frame: '34', strong: '1' };

function paint(colour: keyof typeof COLOURS, text: string): string {
    return `\x1b[${COLOURS[colour]}m${text}\x1b[0m`;
}

export function renderDiagnostic(
    { code, severity, range, message, help, related = [] }: Diagnostic,
    source: Source,
    sourceOf: (documentId: string) => Source | undefined,
): string[] {
    return [
        renderHeading(severity, code, message),
        ...renderPlace(source, range, severity),
        ...related.flatMap((place) => {
            const other = sourceOf(place.documentId);
            return [renderRemark('note', place.message), ...(other ? renderPlace(other, place.range, 'info') : [])];
        }),
        ...(help ? [renderRemark('help', help)] : []),
    ];
}

export function renderHeading(severity: Severity, code: string | undefined, message: string): string {
    return `${paint(severity, code ? `${severity}[${code}]` : severity)}: ${paint('strong', printable(message))}`;
}

export function renderRemark(label: 'help' | 'note', message: string): string {
    return `${paint('info', label)}: ${printable(message)}`;
}

/** The line on which `range` starts, with a marker under the range. */
export function renderPlace(source: Source, range: Range, severity: Severity, context?: string): string[] {
    const lines = linesOf(source);
    const { line, column } = lines.positionAt(range.start);
    const text = lines.lineText(line);
    const from = text.length > MAX_LINE_LENGTH ? Math.max(0, column - LEAD_LENGTH) : 0;
    const to = from + MAX_LINE_LENGTH;
    const end = Math.min(column + range.end - range.start, to);

    const before = (from > 0 ? '…' : '') + visible(text.slice(from, column));
    const marked = visible(text.slice(column, end));
    const after = visible(text.slice(end, to)) + (to < text.length ? '…' : '');
    const marker = ' '.repeat(widthOf(before)) + paint(severity, '^'.repeat(Math.max(1, widthOf(marked))));
    return [
        ...renderLine(source.name, line + 1, before + marked + after, context),
        `${paint('frame', `${' '.repeat(String(line + 1).length)}   |`)} ${marker}`,
    ];
}

/** `number` counts from 1. */
export function renderLine(name: string, number: number, text: string, context?: string): string[] {
    return [
        `${paint('frame', '  -->')} ${printable(name)}, line ${number}${context ? `, ${context}` : ''}`,
        `${paint('frame', `  ${number} |`)} ${visible(text)}`,
    ];
}

/** A user's text must not steer the terminal. */
function printable(text: string): string {
    return text.replace(/[^\P{Cc}\n\t]|\p{Cs}/gu, '\uFFFD');
}

function visible(code: string): string {
    return printable(code).replaceAll('\t', '    ');
}

const DOUBLE_WIDTH = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu;
const ZERO_WIDTH = /[\p{Mn}\p{Cf}]/gu;

function widthOf(text: string): number {
    return [...text.replace(DOUBLE_WIDTH, '  ').replace(ZERO_WIDTH, '')].length;
}
