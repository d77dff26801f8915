import type { Range } from './ast';
import type { SyntaxCode } from './catalogue';
import type { Diagnostic, Fix } from './diagnostic';

export function syntaxError(code: SyntaxCode, range: Range, message: string, help?: string, fix?: Fix): Diagnostic {
    return {
        code: `syntax/${code}`,
        severity: 'error',
        range: { start: range.start, end: range.end },
        message,
        ...(help && { help }),
        ...(fix && { fix }),
    };
}

export function replacement({ start, end }: Range, text: string, title = `Write ${quoted(text.trim())}`): Fix {
    return { title, edits: [{ start, end, text }] };
}

export function insertion(offset: number, text: string): Fix {
    return replacement({ start: offset, end: offset }, text, `Insert ${quoted(text)}`);
}

/** Longer code is cut, so that a message stays readable. */
export const MAX_QUOTED_LENGTH = 100;

/** Code inside a message. */
export function quoted(code: string): string {
    const [line] = code.split(/[\r\n`]/, 1);
    const shown = line.length > MAX_QUOTED_LENGTH ? [...line].slice(0, MAX_QUOTED_LENGTH).join('') : line;
    return `\`${shown}${shown === code ? '' : '…'}\``;
}

/** Ends parsing: the text is past a limit. */
export class LimitExceeded extends Error {
    constructor(readonly diagnostic: Diagnostic) {
        super(diagnostic.message);
    }
}
