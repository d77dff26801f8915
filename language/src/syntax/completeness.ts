import { hasSyntaxErrors } from './document';
import { tokenize } from './lexer';
import { parseToEnd } from './parse';

export interface Completeness {
    readonly status: 'complete' | 'incomplete' | 'invalid';
    /** For the next line of an incomplete cell. */
    readonly indent: string;
}

/** Whether a console should run this cell or wait for another line. Two blank lines end the waiting. */
export function completeness(text: string): Completeness {
    const { document, endsEarly } = parseToEnd('', text, 'cell');
    if (!hasSyntaxErrors(document)) return { status: 'complete', indent: '' };
    const blankLines = text.slice(text.trimEnd().length).split('\n').length - 1;
    if (!endsEarly || blankLines >= 2) return { status: 'invalid', indent: '' };

    const { tokens, endsOpen } = tokenize(text);
    const count = (brackets: string): number => tokens.filter(({ image }) => image && brackets.includes(image)).length;
    const levels = endsOpen ? 0 : Math.max(1, count('([{') - count(')]}'));
    return { status: 'incomplete', indent: '    '.repeat(levels) };
}
