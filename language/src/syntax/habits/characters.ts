/** What the lexer says about text that is spelt as in another language, or in an older Safe-DS. */
import type { IToken } from 'chevrotain';
import type { Range } from '../ast';
import type { Diagnostic } from '../diagnostic';
import { quoted, replacement, syntaxError } from '../problems';
import { endOf, rangeOf, type TokenName } from '../tokens';

export function hashComment({ startOffset: start }: IToken): Diagnostic {
    const range = { start, end: start + 1 };
    const message = 'A comment starts with `//`, not with `#`.';
    return syntaxError('hash-comment', range, message, 'Write `//` instead.', replacement(range, '//'));
}

export function foreignString(token: IToken): Diagnostic {
    const inner = token.image.slice(1, -1).replace(/\\.|"/g, (part) => ({ '"': '\\"', "\\'": "'" })[part] ?? part);
    const found = token.image.startsWith("'") ? 'single quotes' : 'the curly quotes of a word processor';
    const fix = replacement(rangeOf(token), `"${inner}"`, 'Use double quotes');
    const message = `A string stands in straight double quotes, not in ${found}.`;
    return syntaxError('quotes', rangeOf(token), message, `Write ${quoted(`"${inner}"`)}.`, fix);
}

/** `token` is the string after the `f`. */
export function formattedString(token: IToken): Diagnostic {
    const range = { start: token.startOffset - 1, end: endOf(token) };
    const inner = token.image.slice(1, -1);
    const isPlain = !/[{}`]/.test(inner.replace(/\{ ?[\w.]+ ?\}/g, ''));
    const fix = isPlain ? replacement(range, `\`${inner}\``, 'Turn it into a template') : undefined;
    const help = 'Write a template: it stands in backticks, with each value in braces.';
    return syntaxError('f-string', range, 'Safe-DS has no f-strings.', help, fix);
}

/** Whether a comment at `offset`, or one space further, reads like the rest of Python's `a // b`. */
export function readsAsDivision(text: string, offset: number): boolean {
    const divisor = / ?\/\/ ?(?:\d[\d.)]*;?|\w+\)*;)[ \t]*$/my;
    divisor.lastIndex = offset;
    return divisor.test(text);
}

export function bareDecimalPoint(token: IToken): Diagnostic {
    const present = token.image.startsWith('.') ? `0${token.image}` : `${token.image}0`;
    const message = 'A number has a digit on each side of its decimal point.';
    const range = rangeOf(token);
    return syntaxError('decimal-point', range, message, `Write ${quoted(present)}.`, replacement(range, present));
}

const operatorMeanings: Record<string, 'and' | 'or' | 'not' | '->'> = {
    '&&': 'and',
    '&': 'and',
    '||': 'or',
    '|': 'or',
    '!': 'not',
    '~': 'not',
    '=>': '->',
};

export function foreignOperator(token: IToken, text: string): { meaning: TokenName; diagnostic: Diagnostic } {
    const range = rangeOf(token);
    const message = `Safe-DS has no operator ${quoted(token.image)}.`;
    if (token.image === '%>%' || token.image === '|>') {
        const help = 'Go on with a dot, as in `table.sortRowsByColumn("age").sliceRows(length = 5)`.';
        return { meaning: '.', diagnostic: syntaxError('foreign-operator', range, message, help) };
    }
    // No lambda has its arrow after an index, a number or a string.
    if (token.image === '=>' && /(?:\b\d+|[\]"]) ?$/.test(text.slice(Math.max(0, range.start - 20), range.start))) {
        const fix = replacement(range, '>=');
        return { meaning: '>', diagnostic: syntaxError('foreign-operator', range, message, 'Write `>=`.', fix) };
    }
    const meaning = operatorMeanings[token.image];
    if (!meaning) {
        const help = 'Multiply, as in `x * x`. A cell has `cell.pow(2)`.';
        return { meaning: '*', diagnostic: syntaxError('foreign-operator', range, message, help) };
    }
    const before = /[^\s([{]/.test(text[range.start - 1] ?? ' ') ? ' ' : '';
    const after = /\S/.test(text[range.end] ?? ' ') ? ' ' : '';
    const fix = replacement(range, before + meaning + after);
    return { meaning, diagnostic: syntaxError('foreign-operator', range, message, `Write \`${meaning}\`.`, fix) };
}

export function nonAsciiName(token: IToken): Diagnostic {
    const message = `The name ${quoted(token.image)} has a letter that names cannot have.`;
    const help = 'Use only `A` to `Z`, `a` to `z`, digits and `_`. Strings, such as column names, may hold any text.';
    return syntaxError('non-ascii-name', rangeOf(token), message, help);
}

const strayHelp: Record<string, string> = {
    "'": 'A string stands in double quotes, as in `"text"`.',
    '\\': 'A statement may go on in the next line without it: only `;` ends it.',
    '^': 'To raise to a power, multiply, as in `x * x`. A cell has `cell.pow(2)`.',
    $: 'A column is reached by its name, as in `table.getColumn("age")`.',
};

export function strayCharacters(range: Range, text: string): Diagnostic {
    const first = String.fromCodePoint(text.codePointAt(range.start)!);
    const codePoint = first.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
    const shown = /\p{C}/u.test(first) ? `The invisible character U+${codePoint}` : `The character ${quoted(first)}`;
    const message = `${shown} has no meaning outside a string or comment.`;
    if (/^[\u2013\u2212]$/.test(text.slice(range.start, range.end))) {
        return syntaxError('stray-character', range, message, 'Write a plain `-`.', replacement(range, '-'));
    }
    return syntaxError(
        'stray-character',
        range,
        message,
        strayHelp[first.replace(/[\u201c\u201d\u201e\u2018\u2019]/, "'")] ?? 'Remove it.',
    );
}

const closers = { string: '`"`', template: 'a backtick', comment: '`*/`' };

export function unclosed(token: IToken, what: keyof typeof closers, text: string): Diagnostic {
    const [line] = token.image.split(/[\r\n]/, 1);
    const range = { start: token.startOffset, end: token.startOffset + line.length };
    const before = text.slice(text.lastIndexOf('\n', range.start) + 1, range.start);
    if (what === 'string' && /\w$|"/.test(before) && !/\\"/.test(line)) {
        const help = 'Find the text that lacks one: each has a `"` on both sides.';
        return syntaxError('unclosed-string', range, 'A quote in this line has no partner.', help);
    }
    const help = /\\"/.test(line)
        ? 'A backslash keeps the quote after it from ending the string. Write `\\\\` for one backslash, or `/` in a path.'
        : `End it with ${closers[what]}.`;
    return syntaxError(`unclosed-${what}`, range, `This ${what} is never closed.`, help);
}

/** `"{{ x }}"`, where `x` is a name, perhaps with members and calls. */
export function oldTemplate(token: IToken): Diagnostic[] {
    let holes = 0;
    const inner = token.image.slice(1, -1).replace(/\\[\s\S]|\{\{([^{}"\\`]+)\}\}|[{`]/g, (part, code?: string) => {
        if (code === undefined) return part.length > 1 ? part : `\\${part}`;
        holes++;
        return `{ ${code.trim()} }`;
    });
    if (holes === 0) return [];
    const isSimple = [...token.image.matchAll(/\{\{([^{}]*)\}\}/g)].every(([, code]) =>
        /^[A-Za-z_]\w*(?:\.[A-Za-z_]\w*|\(\))*$/.test(code.trim()),
    );
    const message = '`{{ }}` in a string is plain text: no value is filled in.';
    const help = 'Write a template: backticks in place of the quotes, and single braces, as in `{ x }`.';
    const fix = isSimple ? replacement(rangeOf(token), `\`${inner}\``, 'Turn the string into a template') : undefined;
    return [{ ...syntaxError('old-template', rangeOf(token), message, help, fix), severity: 'warning' }];
}
