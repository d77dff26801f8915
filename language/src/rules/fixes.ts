/** Edits that several rules offer. */
import { quoted } from '../syntax';
import type { Fix, Range, SourceDocument } from '../syntax';
import { excerpt } from './wording';

/** Removes `place` and the spaces before it. */
export function removal(document: SourceDocument, place: Range): Fix {
    let start = place.start;
    while (document.text[start - 1] === ' ') start--;
    const startsLine = start === 0 || document.text[start - 1] === '\n';
    const touchesWord = /\w/.test(document.text.charAt(place.end));
    return removing(document, place, { start: startsLine || touchesWord ? place.start : start, end: place.end });
}

/** Removes a keyword such as `const` and the spaces after it. */
export function keywordRemoval(document: SourceDocument, keyword: Range): Fix {
    let end = keyword.end;
    while (document.text[end] === ' ') end++;
    return removing(document, keyword, { start: keyword.start, end });
}

/** Removes an item that is not the first, with the comma before it. */
export function itemRemoval(document: SourceDocument, items: readonly Range[], index: number): Fix {
    return removing(document, items[index], { start: items[index - 1].end, end: items[index].end });
}

function removing(document: SourceDocument, named: Range, removed: Range): Fix {
    const text = excerpt(document, named, '');
    return { title: text ? `Remove ${quoted(text)}` : 'Remove it', edits: [{ ...removed, text: '' }] };
}

/** Leaves only `inner` of `outer`. */
export function unwrapping(title: string, outer: Range, inner: Range): Fix {
    const edits = [
        { start: outer.start, end: inner.start, text: '' },
        { start: inner.end, end: outer.end, text: '' },
    ];
    return { title, edits: edits.filter(({ start, end }) => start < end) };
}

export function wrapping(title: string, { start, end }: Range, before: string, after: string): Fix {
    const edits = [
        { start, end: start, text: before },
        { start: end, end, text: after },
    ];
    return { title, edits };
}

/** The range of the keyword that a node starts with. */
export function leadingKeyword({ start }: Range, keyword: string): Range {
    return { start, end: start + keyword.length };
}
