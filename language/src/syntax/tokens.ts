import { createToken, Lexer, type IToken, type TokenType } from 'chevrotain';
import type { Range } from './ast';
import { keywords, type Keyword } from './highlighting';

const symbols = ['(', ')', '[', ']', '{', '}', ',', ';', ':', '.', '@', '?', '=', '->', '<', '>', '-', '*'] as const;

const shapes = [
    'name',
    'number',
    'string',
    /** The infix operators that mean nothing else. */
    'operator',
    'wholeTemplate',
    'templateStart',
    'templateMiddle',
    'templateEnd',
    'end',
] as const;

export type TokenName = Keyword | (typeof symbols)[number] | (typeof shapes)[number];

const fixedTexts = [...Object.values(keywords).flat(), ...symbols];

/** The parser's vocabulary. The lexer matches a few broad shapes, and looks their text up here. */
export const tokenTypes = Object.fromEntries(
    [...fixedTexts, ...shapes].map((name) => [name, createToken({ name, pattern: Lexer.NA })]),
) as Record<TokenName, TokenType>;

export const typeByText = new Map<string, TokenType>(fixedTexts.map((text) => [text, tokenTypes[text]]));

export function retype(token: IToken, type: TokenType): void {
    token.tokenType = type;
    token.tokenTypeIdx = type.tokenTypeIdx!;
}

export function endOf(token: IToken): number {
    return token.startOffset + token.image.length;
}

export function rangeOf(token: IToken): Range {
    return { start: token.startOffset, end: endOf(token) };
}
