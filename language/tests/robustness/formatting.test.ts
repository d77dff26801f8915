import fc from 'fast-check';
import { format } from '../../src/editor';
import { parse, tokenRanges, type DocumentKind } from '../../src/syntax';
import { libraryTexts, samples } from './samples';

/** All but white space. */
function contentOf(text: string, kind: DocumentKind): string[] {
    const comments = parse('', text, kind).comments;
    const isComment = new Set<unknown>(comments);
    return [...tokenRanges(text), ...comments]
        .sort((a, b) => a.start - b.start)
        .map((range) => text.slice(range.start, range.end).replace(/\s+/g, isComment.has(range) ? '' : '$&'));
}

function expectFaithful(text: string, kind: DocumentKind): void {
    const formatted = format(text, kind);
    expect(contentOf(formatted, kind)).toEqual(contentOf(text, kind));
    expect(format(formatted, kind)).toBe(formatted);
}

test('formatting the library changes only white space, and only once', () => {
    for (const text of libraryTexts) expectFaithful(text, 'stub');
});

test('so does formatting the samples, with white space and comments put anywhere', () => {
    const filler = fc.constantFrom(
        '\n',
        '\n\n\n',
        '   ',
        ' // a\n',
        '\n// b\n',
        '\n\n// c\n\n',
        '/* d */',
        '\n/* e */ ',
        '\n/**\n* f\n*/\n',
    );
    const insertions = fc.array(fc.tuple(fc.nat(), filler), { maxLength: 8 });
    const property = fc.property(fc.constantFrom(...samples), insertions, (sample, fillers) => {
        let { text } = sample;
        for (const [place, inserted] of fillers) {
            const bounds = [0, ...tokenRanges(text).map(({ end }) => end)];
            const offset = bounds[place % bounds.length];
            text = `${text.slice(0, offset)} ${inserted}${text.slice(offset)}`;
        }
        expectFaithful(text, sample.kind);
    });
    fc.assert(property, { seed: 6, numRuns: 600 });
});
