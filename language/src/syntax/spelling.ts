import { keywords, patterns } from './highlighting';

const reserved = new Set<string>(Object.values(keywords).flat());
const wholeName = new RegExp(`^${patterns.name.source}$`);
const escapes = new RegExp(patterns.escape, 'g');
const escaped: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', 0: '\0' };
const letters = new Map(Object.entries(escaped).map(([letter, character]) => [character, letter]));

export function isKeyword(word: string): boolean {
    return reserved.has(word);
}

/** Whether a declaration can have this name, perhaps with a `^` before it. */
export function isValidName(name: string): boolean {
    return wholeName.test(name) && !name.startsWith('^');
}

/** The name as code. */
export function spellName(name: string): string {
    return isKeyword(name) ? `^${name}` : name;
}

/** The string with its quotes and escapes, as a run shows it. */
export function showString(value: string): string {
    const escape = (character: string): string =>
        /[\p{Cc}\p{Cs}]/u.test(character)
            ? `\\${letters.get(character) ?? `u${character.charCodeAt(0).toString(16).padStart(4, '0')}`}`
            : `\\${character}`;
    return `"${value.replace(/["\\\p{Cc}\p{Cs}]/gu, escape)}"`;
}

/** The string as code, where `{{` would be taken for an old template. */
export function spellString(value: string): string {
    return showString(value).replace(/(?<=\{)\{/g, '\\{');
}

/** The value of the text of a string or template. */
export function unescape(text: string): string {
    if (!text.includes('\\')) return text;
    return text.replace(escapes, (escape) =>
        escape.length > 2 ? String.fromCharCode(parseInt(escape.slice(2), 16)) : (escaped[escape[1]] ?? escape[1]),
    );
}
