import { createToken, createTokenInstance, Lexer, type IToken, type ITokenConfig, type TokenType } from 'chevrotain';
import type { Range } from './ast';
import type { Diagnostic } from './diagnostic';
import type { Comment } from './document';
import {
    bareDecimalPoint,
    foreignOperator,
    foreignString,
    formattedString,
    hashComment,
    nonAsciiName,
    oldTemplate,
    strayCharacters,
    unclosed,
} from './habits/characters';
import { patterns } from './highlighting';
import { MAX_SYNTAX_DIAGNOSTICS } from './limits';
import { endOf, rangeOf, retype, tokenTypes as T, typeByText } from './tokens';

export interface Tokenized {
    /** The last one is `end`. */
    readonly tokens: IToken[];
    readonly comments: Comment[];
    readonly diagnostics: Diagnostic[];
    /** Where text was dropped or swallowed, so that the parser does not report the consequences. */
    readonly gaps: number[];
    /** The text ends inside a string, template or comment. */
    readonly endsOpen: boolean;
}

const FOREIGN_LETTER = '\\u00c0-\\u00d6\\u00d8-\\u00f6\\u00f8-\\u1fff\\u3040-\\ud7a3';

/** In single quotes, and in the double and single curly quotes of a word processor. */
const FOREIGN_STRINGS = [
    /'[^'\\\r\n]*(?:\\.[^'\\\r\n]*)*'/,
    /[\u201c\u201d\u201e][^\u201c\u201d\u201e"\r\n]*[\u201c\u201d"]/,
    /[\u2018\u2019][^\u2018\u2019'\r\n]*[\u2018\u2019']/,
];

/** `.5`, where no value precedes it. */
const BARE_POINT = '(?<![\\w)\\]"])\\.\\d+';

/** With `withinLines`, strings and templates end with their line. */
function createLexer(withinLines: boolean): Lexer {
    const shape = (name: string, pattern: RegExp | string, more?: Partial<ITokenConfig>): TokenType =>
        createToken({ name, pattern: new RegExp(pattern), line_breaks: false, ...more });
    const text = ({ source }: RegExp): string =>
        withinLines ? source.replaceAll('[^', '[^\\r\\n').replaceAll('[\\s\\S]', '.') : source;
    const string = text(patterns.stringText);
    const template = text(patterns.templateText);

    const common = [
        // Chevrotain matches single characters and ASCII spaces without a regular expression.
        ...[...'(),;[]'].map((character) => createToken({ name: character, pattern: character, line_breaks: false })),
        shape('plainSpace', /[ \t\r\n]+/, { group: Lexer.SKIPPED }),
        shape('word', `${patterns.name.source}(?![\\w${FOREIGN_LETTER}])`),
        shape(
            'symbol',
            `(?!/[/*]|${BARE_POINT}|\\*\\*|=>|%>%)(?:${patterns.punctuation.source}|${patterns.operator.source})`,
        ),
        shape('space', /\s+/, { group: Lexer.SKIPPED }),
        shape('foreignWord', `[A-Za-z_${FOREIGN_LETTER}][\\w${FOREIGN_LETTER}]*`),
        shape('bareDecimalPoint', `${BARE_POINT}|\\d+\\.(?=[ \\t]*[-+*,;)\\]}])`),
        shape('number', patterns.number),
        shape('comment', `${patterns.lineComment.source}|${patterns.blockComment.source}`),
        shape('openComment', /\/\*[\s\S]*/),
        shape('hashComment', /#[^\r\n]*/),
        shape('foreignOperator', /%>%|\|>|&&?|\|\|?|\*\*|=>|!(?!=)|~/),

        shape('string', `"${string}"`),
        shape('openString', `"${string}\\\\?`),
        shape('foreignString', FOREIGN_STRINGS.map(({ source }) => source).join('|')),
        shape('wholeTemplate', `\`${template}\``),
        shape('templateStart', `\`${template}\\{`, { push_mode: 'hole' }),
        shape('openTemplate', `\`${template}\\\\?`),
        shape('{', /\{/, { push_mode: 'code' }),
    ];
    const modes = {
        code: [...common, shape('}', /\}/, { pop_mode: true })],
        hole: [
            ...common,
            shape('templateMiddle', `\\}${template}\\{`),
            shape('templateEnd', `\\}${template}\``, { pop_mode: true }),
            shape('openTemplateEnd', `\\}${template}\\\\?`, { pop_mode: true }),
        ],
    };
    // With the commonest shapes first, sorting them by their first character would cost more than it saves.
    const config = { positionTracking: 'onlyOffset', skipValidations: true, safeMode: true } as const;
    return new Lexer({ modes, defaultMode: 'code' }, config);
}

let lexer: Lexer | undefined;
let lineLexer: Lexer | undefined;

export function tokenize(text: string): Tokenized {
    const result = classify(text, (lexer ??= createLexer(false)));
    if (!result.endsOpen) return result;
    // Strings may span lines, so one lost quote turns all later strings inside out. Line by line, it is found.
    const byLine = classify(text, (lineLexer ??= createLexer(true)));
    return byLine.gaps.length > 0 ? { ...byLine, endsOpen: true } : result;
}

/** Gives each match its type in the parser's vocabulary. Habits from elsewhere pass as what they mean. */
function classify(text: string, shapes: Lexer): Tokenized {
    const { tokens: matches, errors } = shapes.tokenize(text);
    const tokens: IToken[] = [];
    const comments: Comment[] = [];
    const diagnostics: Diagnostic[] = [];
    const gaps: number[] = [];
    let endsOpen = false;

    const keep = (token: IToken, type: TokenType): void => {
        retype(token, type);
        tokens.push(token);
    };
    const takeFormatPrefix = (string: IToken): boolean => {
        const previous = tokens.at(-1);
        return previous?.image === 'f' && endOf(previous) === string.startOffset && tokens.pop() !== undefined;
    };
    const leftOpen = (token: IToken, what: 'string' | 'template' | 'comment'): void => {
        // An open template may hold another, which is the same mistake.
        if (!endsOpen || what !== 'template') diagnostics.push(unclosed(token, what, text));
        gaps.push(token.startOffset);
        endsOpen = true;
    };

    for (const token of matches) {
        const shape = token.tokenType.name;
        switch (shape) {
            case 'word':
                keep(token, typeByText.get(token.image) ?? T.name);
                break;
            case 'symbol':
                keep(token, typeByText.get(token.image) ?? T.operator);
                break;
            case 'string':
                if (takeFormatPrefix(token)) diagnostics.push(formattedString(token));
                else if (token.image.includes('{{')) diagnostics.push(...oldTemplate(token));
                keep(token, T.string);
                break;
            case 'comment':
                comments.push({ ...rangeOf(token), style: styleOf(token.image) });
                break;
            case 'openComment':
                leftOpen(token, 'comment');
                comments.push({ ...rangeOf(token), style: 'block' });
                break;
            case 'hashComment':
                diagnostics.push(hashComment(token));
                comments.push({ ...rangeOf(token), style: 'line' });
                break;
            case 'openString':
            case 'openTemplate':
            case 'openTemplateEnd':
                leftOpen(token, shape === 'openString' ? 'string' : 'template');
                token.payload = { isOpen: true };
                keep(
                    token,
                    shape === 'openString' ? T.string : shape === 'openTemplate' ? T.wholeTemplate : T.templateEnd,
                );
                break;
            case 'bareDecimalPoint':
                diagnostics.push(bareDecimalPoint(token));
                keep(token, T.number);
                break;
            case 'foreignWord':
                diagnostics.push(nonAsciiName(token));
                keep(token, T.name);
                break;
            case 'foreignString':
                diagnostics.push(takeFormatPrefix(token) ? formattedString(token) : foreignString(token));
                keep(token, T.string);
                break;
            case 'foreignOperator': {
                const { meaning, diagnostic } = foreignOperator(token, text);
                diagnostics.push(diagnostic);
                keep(token, T[meaning]);
                break;
            }
            default:
                keep(token, T[shape as keyof typeof T]);
        }
    }

    // The lexer also complains of a `}` that closes nothing, which is the parser's to report.
    for (const { offset, length } of errors
        .filter(({ offset }) => text[offset] !== '}')
        .slice(0, MAX_SYNTAX_DIAGNOSTICS)) {
        diagnostics.push(strayCharacters({ start: offset, end: offset + length }, text));
        gaps.push(offset);
    }
    tokens.push(createTokenInstance(T.end, '', text.length, NaN, NaN, NaN, NaN, NaN));
    return { tokens, comments, diagnostics, gaps: gaps.sort((a, b) => a - b), endsOpen };
}

function styleOf(comment: string): Comment['style'] {
    if (comment.startsWith('//')) return 'line';
    return comment.startsWith('/**') && comment !== '/**/' ? 'doc' : 'block';
}

/** What stands between the delimiters of a string or a piece of a template. */
export function innerText(token: IToken): string {
    return token.image.slice(1, token.payload?.isOpen ? undefined : -1);
}

/** Where the tokens of a text lie, for tools that work between them. */
export function tokenRanges(text: string): Range[] {
    return tokenize(text).tokens.slice(0, -1).map(rangeOf);
}
