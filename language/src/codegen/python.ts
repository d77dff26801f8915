/** How Python spells names and literals. */
import type { Literal } from '../syntax';
import { NONE, Precedence, simple, type Code } from './code';

const KEYWORDS = new Set(
    `False None True __debug__ and as assert async await break class continue def del elif else except finally for
    from global if import in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/),
);

/** Python refuses decimal literals of more than 4,300 digits, but no hexadecimal one. */
const MAX_DECIMAL_DIGITS = 4000;

const ESCAPES: Record<string, string> = { '"': '\\"', '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export function isIdentifier(text: string): boolean {
    return /^[A-Za-z_]\w*$/.test(text) && !KEYWORDS.has(text);
}

export function literal(value: Literal['value']): Code {
    switch (typeof value) {
        case 'string':
            return simple(quote(value));
        case 'boolean':
            return simple(value ? 'True' : 'False');
        case 'bigint':
            return simple(spellInt(value), Precedence.Number);
        case 'number':
            return simple(spellFloat(value), Precedence.Number);
        default:
            return NONE;
    }
}

/** Escapes all that is invisible, which includes line breaks and half a surrogate pair. */
export function quote(text: string): string {
    return `"${text.replace(/["\\\p{C}\p{Zl}\p{Zp}]/gu, (character) => ESCAPES[character] ?? escapeOf(character))}"`;
}

export function commentLines(text: string): string[] {
    return text.split(/\r\n|[\r\n]/).map((line) => `# ${line.replace(/[\p{Cc}\p{Cs}]/gu, ' ')}`.trimEnd());
}

export function snakeCase(name: string): string {
    return name.replace(/(?<=[a-z\d])[A-Z]+/g, (capitals) => `_${capitals.toLowerCase()}`);
}

function escapeOf(character: string): string {
    const digits = (character.codePointAt(0) ?? 0).toString(16);
    return digits.length > 4 ? `\\U${digits.padStart(8, '0')}` : `\\u${digits.padStart(4, '0')}`;
}

function spellInt(value: bigint): string {
    const hexadecimal = value.toString(16);
    return hexadecimal.length * Math.log10(16) > MAX_DECIMAL_DIGITS ? `0x${hexadecimal}` : String(value);
}

function spellFloat(value: number): string {
    if (value === Infinity) return '1e999';
    return /[.e]/.test(String(value)) ? String(value) : `${value}.0`;
}
