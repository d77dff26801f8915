import { compileStatement } from '../../src/codegen';
import { open } from './python';

function lastUnit(cell: string, files?: Record<string, string>) {
    const { checker, statements } = open(cell, files);
    return compileStatement(checker, statements.at(-1)!);
}

test.each([
    ['layout and comments', 'val a = 1 + 2;', 'val a = (1 /* one */\n + 2)'],
    ['what is done with the results', 'val a = "a".length();', 'out "a".length();'],
    ['the names of inputs', 'val a = 1; val b = 2; a - b', 'val y = 5; val x = 6; x - y'],
    [
        'the names in segments and lambdas',
        'segment s(f: (a: Int) -> b: Int, n: Int = 1) -> r: Int { val v = f(n); yield r = v; } s((x) -> x, n = 2)',
        'segment t(g: (c: Int) -> d: Int, m: Int = 1) -> q: Int { val w = g(m); yield q = w; } t((y) -> y, 2)',
    ],
    ['a segment that is not reached', 'segment s() { print(1); } 1', 'segment s() { print(2); } 1'],
])('the source does not depend on %s', (_, first, second) => {
    expect(lastUnit(first).source).toBe(lastUnit(second).source);
});

test.each([
    ['a literal', '1', '1.0'],
    ['which input stands where', 'val a = 1; val b = 2; [a, b, a]', 'val a = 1; val b = 2; [a, b, b]'],
    [
        'a segment behind another',
        'segment s() { t(); } segment t() { print(1); } s()',
        'segment s() { t(); } segment t() { print(2); } s()',
    ],
    ['a default', 'segment s(n: Int = 1) { print(n); } s()', 'segment s(n: Int = 2) { print(n); } s()'],
])('the source depends on %s', (_, first, second) => {
    expect(lastUnit(first).source).not.toBe(lastUnit(second).source);
});

test('a unit covers the stubs that it reaches, and names their modules', () => {
    const files = (fallback: number) => ({
        'a.sdsstub': `@PythonModule("impl.a") package a @Pure fun f(n: Int = ${fallback}) -> r: Int`,
        'b.sds': 'package b from a import f segment s() -> r: Int { yield r = f() + "a".length(); }',
    });
    const unit = lastUnit('from b import s s()', files(1));
    expect(unit.modules).toEqual(['impl.a']);
    expect(unit.reached.map(({ name }) => name.text)).toEqual(['s', 'f']);
    expect(unit.source).not.toBe(lastUnit('from b import s s()', files(2)).source);
});

test('inputs include captured placeholders but no local ones', () => {
    const { inputs } = lastUnit(
        'val a = 1; val b = 2; segment s(f: () -> (), n: Int) {} s(() { val c = b; print(c); }, a + a)',
    );
    expect(inputs.map(({ name }) => name.text)).toEqual(['b', 'a']);
});

test('a segment that is reached on many paths is defined once', () => {
    const levels = Array.from({ length: 3000 }, (_, n) => `segment s${n + 1}() { s${n}(); s${n}(); }`);
    const { source } = lastUnit(`segment s0() {} ${levels.join('\n')} s3000()`);
    expect(source.match(/^def /gm)).toHaveLength(3002);
});

test('every prefix of a program compiles to something', () => {
    const program = `segment s(f: (a: Int) -> b: Int = (a) -> a) -> (r: Int, q: String?) { yield r, _ = f(1); yield q = null; }
        val a, val b = s(f = (x) { yield b = -x; }); out {a: \`{ b?.length?() }\`}[s().r] ?: Table.fromCsvFile("a").rowCount;`;
    for (let length = 0; length <= program.length; length++) {
        const { checker, statements } = open(program.slice(0, length));
        for (const statement of statements) expect(compileStatement(checker, statement).source).toContain('return');
    }
});
