import type { Problem } from '../../data';
import type { Finding, Rule } from '../rule';
import { quotedString } from './phrases';
import { wording } from './reporting';

/** The readers put whatever they take from a file or an argument into a JSON string. */
const STRING = /"(?:[^"\\]|\\.)*"/gu;

function helpWithPath(path: string, similar: string | undefined): string {
    if (/\p{Cc}/u.test(path)) return 'A backslash starts an escape, such as `\\n`. Write `/` between folders.';
    if (similar !== undefined) return `Did you mean ${quotedString(similar)}?`;
    return 'Check the path. A relative one starts at the folder of the notebook.';
}

/** A backtick in the user's text would start code. */
function asText(string: string): string {
    return string.replace(/[`\p{Cc}]/gu, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** The reader's first sentence is what it found, and the rest is its advice. */
function unreadableFile({ path, cause }: Problem & { kind: 'unreadable file' }): Finding {
    const text = cause.replace(STRING, asText);
    const end = text.replace(STRING, (string) => '"'.repeat(string.length)).indexOf('. ') + 1 || text.length;
    return {
        message: `${quotedString(path)} cannot be read: ${text.slice(0, end)}`,
        help: text.slice(end + 1) || undefined,
    };
}

export const fileRules: readonly Rule[] = [
    {
        code: 'data/missing-file',
        severity: 'error',
        reason: 'A file that is read must exist, unless earlier code may write it.',
        example: { bad: 'out Table.fromCsvFile("titanik.csv");', good: 'out Table.fromCsvFile("titanic.csv");' },
        visit: wording({
            'missing file': ({ path, similar }) => ({
                message: `There is no file ${quotedString(path)}.`,
                help: helpWithPath(path, similar[0]),
            }),
        }),
    },
    {
        code: 'data/unreadable-file',
        severity: 'error',
        reason: 'A file must hold a table, in the format and with the options that it is read with.',
        example: { bad: 'out Table.fromExcelFile("titanic.csv");', good: 'out Table.fromCsvFile("titanic.csv");' },
        visit: wording({ 'unreadable file': unreadableFile }),
    },
];
