import fc from 'fast-check';
import { keywords, tokenRanges } from '../../src/syntax';
import { samples, type Sample } from './samples';

const debris = [
    ...Object.values(keywords).flat(),
    ...'()[]{}<>,;:.@?=-*"`\'\\#^!%\n😀',
    '->',
    '?:',
    '/*',
    '//',
    'def ',
    '1e999',
];

/** A sample with a few tokens dropped, doubled, or replaced by debris or by another of its tokens. */
export const mutatedSample: fc.Arbitrary<Sample> = fc
    .tuple(
        fc.constantFrom(...samples),
        fc.array(fc.tuple(fc.nat(), fc.nat(5), fc.nat(), fc.constantFrom(...debris)), { minLength: 1, maxLength: 3 }),
    )
    .map(([sample, changes]) => {
        let { text } = sample;
        for (const [place, way, source, piece] of changes) {
            const tokens = tokenRanges(text);
            if (tokens.length === 0) break;
            const textOf = ({ start, end } = tokens[0]) => text.slice(start, end);
            const target = tokens[place % tokens.length];
            const own = textOf(target);
            // One of the same sort keeps the syntax whole, so that the mutation reaches the later passes.
            const alike = tokens.map(textOf).filter((other) => /^\w|^"/.test(other) === /^\w|^"/.test(own));
            const other = alike[source % alike.length];
            const replacement = ['', `${own} ${own}`, piece, `${piece} ${own}`, other, other][way];
            text = text.slice(0, target.start) + replacement + text.slice(target.end);
        }
        return { ...sample, text };
    });
