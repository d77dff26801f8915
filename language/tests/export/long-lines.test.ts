import fc from 'fast-check';
import { wrapProse, wrapPython } from '../../src/export/long-lines';

const long = (letter: string): string => letter.repeat(45);
const [a, b] = [long('a'), long('b')];

test.each([
    ['what fits', 'x = f(1, [2, 3])', ['x = f(1, [2, 3])']],
    ['what has no brackets', `x = ${a} + ${b}`, [`x = ${a} + ${b}`]],
    ['arguments', `    x = f(${a}, g(${b}))`, ['    x = f(', `        ${a},`, `        g(${b})`, '    )']],
    ['a chain', `show(t.${a}().${b}(1))`, ['show(', `    t.${a}()`, `    .${b}(1)`, ')']],
    ['a lambda', `f(lambda x, y: ${a}, ${b})`, ['f(', `    lambda x, y: ${a},`, `    ${b}`, ')']],
    ['a string', `f("${a}, \\"(${b}")`, ['f(', `    "${a}, \\"(${b}"`, ')']],
    ['a comment', `# f(${a}, ${b})`, [`# f(${a}, ${b})`]],
    ['brackets that never close', `f(${a}, ${b}\nx`, [`f(${a}, ${b}`, 'x']],
])('Python: %s', (_, line, lines) => {
    expect(wrapPython(`${line}\n`)).toBe(`${lines.join('\n')}\n`);
});

test('wrapping Python changes nothing but white space', () => {
    const piece = fc.constantFrom(a, '(', ')', '[', ']', ', ', '.', '"', "'", '\\', '#', '\n', 'lambda x', ': ', '"""');
    const squeezed = (text: string): string => text.replace(/\s/g, '');
    fc.assert(
        fc.property(fc.array(piece, { maxLength: 30 }), (pieces) => {
            expect(squeezed(wrapPython(pieces.join('')))).toBe(squeezed(pieces.join('')));
        }),
        { seed: 1, numRuns: 1000 },
    );
});

test('prose is wrapped, but not where a break has a meaning', () => {
    const kept = [`# ${a} ${b}`, `| ${a} | ${b} |`, `    ${a} ${b}`, '```', `${a} ${b}`, '```'];
    expect(wrapProse([...kept, '', `${a} c ${b}`].join('\n'))).toBe([...kept, '', `${a} c`, b].join('\n'));
});
