import fc from 'fast-check';
import { topics } from '../../src/rules/catalogue';
import { hasSyntaxErrors, parse } from '../../src/syntax';
import { check, describeDiagnostics, openCells, openFiles } from '../support';
import { expectSoundFixes } from './fixing';

describe('one mistake gives one error', () => {
    test.each([
        ['val a = nope; val b, val c = a.f(a + 1)[0]; not b; print(-a); a();', 'name/unresolved: nope'],
        [
            'val m = StandardScaler; val t = Table({"a": [1]}); t.transformTable(m.fit(t))',
            'reference/static-class-reference: StandardScaler',
        ],
        ['val f = "a".length; f + 1', 'reference/function-pointer: length'],
        ['"a".repeat(m = 2)', 'name/unresolved: m'],
        ['"a".replace(old = "a", "b")', 'argument-list/positional-after-named: "b"'],
        ['"a" - "b"', 'type/mismatch: "a"'],
        ['"a".repeat("a" - 1)', 'type/mismatch: "a"'],
        ['val a, val b, val c = 1;', 'assignment/nothing-assigned: val b'],
        ['df.a(); df.b(); out df;', 'name/unresolved: df'],
        ['val pirce = 1; out price; out price;', 'name/unresolved: price'],
        ['val sales = Table.fromCsvFile(data/sales.csv);', 'name/unresolved: data'],
        ['segment s() -> r: Int {\n yield r = 1;\n\nout s();\ns()', 'syntax/unclosed-bracket: {'],
        ['from nowhere import a\na(); out a;', 'import/empty-package: nowhere'],
        ['from nowhere import *\na(); out b;', 'import/empty-package: nowhere'],
        ['segment s(n: Nope) -> r: Int { yield r = n + 1; } s(1)', 'name/unresolved: Nope'],
        ['segment s(count: Int) -> r: Int { yield r = cuont; }', 'name/unresolved: cuont'],
        ['typealias A = B\ntypealias B = A\nsegment s(a: A) { print(a.b); }', 'type-alias/cycle: A'],
    ])('%s', (text, error) => expect(check(text)).toEqual([`error ${error}`]));

    test('also for the cells that read a broken placeholder', () => {
        expect(check(['val a = nope;', 'val b = a.rowCount + 1;', '"a".repeat(b)'])).toEqual([
            'error name/unresolved: nope',
        ]);
    });

    test('also for the cells below a syntax error, until it is mended', () => {
        const { workspace } = openCells('val a = "x" 1;', 'val b = a;', 'out b - 1; out nope;');
        expect(describeDiagnostics(workspace)).toEqual(['error syntax/unexpected: 1', 'error name/unresolved: nope']);
        workspace.setCell('cell1', 'val a = "x";');
        expect(describeDiagnostics(workspace)).toEqual(['error type/mismatch: b', 'error name/unresolved: nope']);
    });

    test.each([
        'val a = ;\na.rowCount',
        'val a = "x".;\na + 1',
        'val a = "x".repeat(;\na.length()',
        'def double(n):\n    return 2 * n\nprint(double(1))',
        'segment s(n: Int) -> r: Int { return n; }',
        'val xs = ["a" "b"];\nval ys = xs;\nys[1]',
        'val xs = ["a, "b", "c"];\nxs[2]',
        'val m = {a": 1, "b": 2};\nm["b"]',
        'segment s(a Int, b: Int) -> r: Int { yield r = b; }\nout s(1, b = 2);',
        'Table().filterRows((row) { keep = row["a"] > 1; })',
        'val = 1;\nout price;',
        'val t =\n    .a()\n    .b();',
    ])('also after the syntax error in %j', (text) => {
        expect(check(text)).toEqual([expect.stringMatching(/^error syntax\//)]);
    });
});

test('two mistakes give two errors', () => {
    expect(check('"a".replace(1, nope)')).toEqual(['error type/mismatch: 1', 'error name/unresolved: nope']);
    expect(check('val a = ;\nnope')).toEqual([expect.stringMatching(/^error syntax\//), 'error name/unresolved: nope']);
});

test('a syntax error whose meaning is clear hides nothing in the statements after it', () => {
    expect(check('xs = [1];\nxs[1]')).toEqual([
        'error syntax/missing-val: xs',
        'error indexed-access/invalid-index: 1',
    ]);
});

test('a development file lists the consequences too', () => {
    expect(check({ 'a.sdsdev': 'package p\npipeline p { out -nope; }' })).toEqual([
        'error type/mismatch: nope',
        'error name/unresolved: nope',
    ]);
});

describe('with words of the examples swapped at random', () => {
    const isCode = (text: string) => !/\b(fun|class|enum|annotation|attr|import|package)\b/.test(text);
    const examples = topics.flatMap(({ rules }) => rules).flatMap(({ example }) => [example.bad, example.good]);
    const programs = examples
        .map((text) => {
            if (!isCode(text)) return { text, extension: /\b(segment|pipeline)\b/.test(text) ? undefined : 'sdsstub' };
            const inFile = /^(segment|pipeline|typealias|private|internal)/.test(text)
                ? text
                : `pipeline main { ${text.replace(/;?$/, ';')} }`;
            return { text: inFile, extension: 'sds' };
        })
        .filter(({ extension, text }) => extension && !text.includes('package'));
    const word =
        /"[^"]*"|\b(?!(?:val|segment|pipeline|fun|class|enum|annotation|attr|typealias|out|yield|where|sub)\b)\w+/g;
    const words = [...new Set(examples.flatMap((text) => text.match(word) ?? []))];
    const mutants = fc
        .tuple(fc.constantFrom(...programs), fc.nat(), fc.constantFrom(...words))
        .map(([program, place, other]) => {
            const target = place % (program.text.match(word)?.length || 1);
            let index = 0;
            return {
                ...program,
                text: `package p\n${program.text.replace(word, (found) => (index++ === target ? other : found))}`,
            };
        });
    const options = { seed: 4, numRuns: Number(process.env.RUNS ?? 400) };

    test('leaving out consequences never hides the last error, and fixes stay sound', () => {
        const hasError = (name: string, text: string) =>
            check({ [name]: text }).some((line) => line.startsWith('error'));
        fc.assert(
            fc.property(mutants, ({ text, extension }) => {
                fc.pre(!hasSyntaxErrors(parse('a', text, 'mixed')));
                if (hasError('a.sdsdev', text)) expect(hasError(`a.${extension}`, text)).toBe(true);
                expectSoundFixes(openFiles({ [`a.${extension}`]: text }).workspace, `a.${extension}`);
            }),
            options,
        );
    });
});
