import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';

/** Several times the largest program that the compiler is built for, and still read in a moment. */
const MAX_SOURCE_BYTES = 8 * 2 ** 20;

export interface SourceText {
    /** Without a byte-order mark. Line ends are as in the file. */
    text: string;
    /** The bytes that store another text in this file's encoding, or in UTF-8 if that lacks one of its characters. */
    encode(text: string): Buffer;
}

/** Reads a text as editors save it. The message of an error completes a sentence that starts with the file's name. */
export function readSource(path: string, maxBytes = MAX_SOURCE_BYTES): SourceText {
    return decode(readBytes(path, maxBytes));
}

function readBytes(path: string, maxBytes: number): Buffer {
    let reason: string;
    try {
        const stats = statSync(path);
        if (!stats.isFile()) reason = 'is not a regular file';
        else if (stats.size > maxBytes) reason = `is larger than ${maxBytes / 2 ** 20} MB`;
        else return readFileSync(path);
    } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code === 'ENOENT') reason = 'does not exist';
        else reason = code === 'EACCES' || code === 'EPERM' ? 'may not be read' : `cannot be read (${code})`;
    }
    throw new Error(reason);
}

const BYTE_ORDER_MARK = '\uFEFF';

function decode(bytes: Buffer): SourceText {
    const encoding = encodingOf(bytes);
    let text: string;
    try {
        text = new TextDecoder(encoding, { fatal: encoding === 'utf-8', ignoreBOM: true }).decode(bytes);
    } catch {
        return legacyText(bytes);
    }
    const mark = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
    return {
        text: text.slice(mark.length),
        encode(other) {
            const encoded = Buffer.from(mark + other, encoding === 'utf-8' ? 'utf8' : 'utf16le');
            return encoding === 'utf-16be' ? encoded.swap16() : encoded;
        },
    };
}

/** A program starts with an ASCII character, so that UTF-16 shows even without a mark. */
function encodingOf([first, second]: Buffer): 'utf-8' | 'utf-16le' | 'utf-16be' {
    if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
    return (first === 0xfe && second === 0xff) || first === 0 ? 'utf-16be' : 'utf-8';
}

/** As an editor on Windows saves it. A file that is UTF-8 but for a stray byte would come out garbled. */
function legacyText(bytes: Buffer): SourceText {
    if (/[^\0-\x7F\uFFFD]/.test(bytes.toString())) {
        const lines = bytes.toString('latin1').split('\n');
        const line = lines.findIndex((each) => !isUtf8(Buffer.from(each, 'latin1'))) + 1;
        throw new Error(`mixes UTF-8 with another encoding in line ${line}`);
    }
    return {
        text: decodeWindows1252(bytes),
        encode(other) {
            const alphabet = decodeWindows1252(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)));
            const codes = Array.from(other, (character) => alphabet.indexOf(character));
            return codes.includes(-1) ? Buffer.from(other) : Buffer.from(codes);
        },
    };
}

/** Without `stream`, some versions of Node take a shortcut through Latin-1, which lacks the euro sign and curly quotes. */
function decodeWindows1252(bytes: Buffer): string {
    return new TextDecoder('windows-1252').decode(bytes, { stream: true });
}
