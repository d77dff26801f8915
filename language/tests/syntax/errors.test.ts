import {
    applyEdits,
    completeness,
    MAX_DEPTH,
    MAX_NESTING,
    MAX_TEXT_LENGTH,
    parse,
    syntaxCatalogue,
} from '../../src/syntax';
import { unmark } from '../support';
import { codesOf, shapeOf } from './shape';

const diagnosticsOf = (text: string) => parse('test', text, 'cell').diagnostics;

describe.each(syntaxCatalogue().filter(({ example }) => example))('$code', ({ code, example }) => {
    const { bad, good, kind = 'cell' } = example!;

    test('is the one error of its bad example, and its fix removes it', () => {
        const { diagnostics } = parse('test', bad, kind);
        expect(diagnostics).toEqual([expect.objectContaining({ code, help: expect.any(String) })]);
        const { fix } = diagnostics[0];
        expect(codesOf(fix ? applyEdits(bad, fix.edits) : good, kind)).toEqual([]);
    });
});

test.each([
    ['x = 1', 'val x = 1'],
    ['a, _, b = f()', 'val a, _, val b = f()'],
    ['segment s() -> r: Int { r = 1; }', 'segment s() -> r: Int { yield r = 1; }'],
    ['let x = 1', 'val x = 1'],
    ['int x = 1', 'val x = 1'],
    ['x <- 1', 'val x = 1'],
    ['val x <- 1', 'val x = 1'],
    ['f(f"{n} rows")', 'f(`{n} rows`)'],
    ["f(f'{t.rowCount}')", 'f(`{t.rowCount}`)'],
    ['row["a"] => 1', 'row["a"] >= 1'],
    ['import a.b.C as D', 'from a.b import C as D'],
    ['import a.b.*', 'from a.b import *'],
    ['from a import B;', 'from a import B'],
    ['segment s(vararg xs: Int) {}', 'segment s(xs: List<Int>) {}'],
    [String.raw`'it\'s "so"'`, String.raw`"it's \"so\""`],
    ['“hi”', '"hi"'],
    ['a&&b', 'a and b'],
    ['f(!a)', 'f(not a)'],
    ['f(lambda a, b: a)', 'f((a, b) -> a)'],
    ['f(row => 1)', 'f((row) -> 1)'],
    ['f(5. + 1)', 'f(5.0 + 1)'],
    ['f(a\n  b)', 'f(a,\n  b)'],
    ['f(in = 1)', 'f(^in = 1)'],
    ['"{ ` {{a.b}}"', '`\\{ \\` { a.b }`'],
])('%j is mended to %j', (text, mended) => {
    const diagnostics = diagnosticsOf(text);
    expect(diagnostics).toHaveLength(1);
    expect(applyEdits(text, diagnostics[0].fix!.edits)).toBe(mended);
    expect(diagnosticsOf(mended)).toEqual([]);
});

test.each([
    ['»def« f(x):\n    # twice\n    return x ** 2', 'segment'],
    ['»if« x > 1:\n  print(1)\nelse:\n  print(2)', 'filterRows'],
    ['»if« (x) { print(1); } else { print(2); }', 'filterRows'],
    ['segment s() { »return« 1; }', 'yield'],
    ['»%«matplotlib inline', 'terminal'],
    ['»!«pip install pandas', 'terminal'],
    ['»import pandas as pd«', 'Table.fromCsvFile'],
    ['[x »for« x in xs];', 'no `for`'],
    ['f((r) -> »if« (r > 1) "big" else "small", 2);', 'not condition'],
    ['val a = »if« (c) -1 else 1;', 'not condition'],
    ['val a = »if« c then 1 else if d then 2 else 3;', 'not condition'],
    ['val a = »if« (c) { 1 } else { 2 };', 'not condition'],
    ["f((r) -> 'big' »if« r > 1 else 'small');", 'not condition'],
    ['f(1\n  »if« c\n  else 2);', 'not condition'],
    ['val a = c »?« 1 : d ? 2 : 3;', 'not condition'],
    ['[c»?«a:b, 1];', 'not condition'],
    ['f(c »?« (a + 1) * 2 : b);', 'not condition'],
    ['val a = c »?« [1] : [2];', 'not condition'],
    ['t[1»:«3];', 'sliceRows'],
    ['x +»=« 1;', 'never changes'],
    ['»t["a"]« = 1;', 'addComputedColumn'],
    ['»f"{x:.2f}"«;', 'template'],
    ['t »%>%« head();', 'dot'],
    ['t »|>« head();', 'dot'],
    ['val half = n »//« 2;', 'toInt'],
    ['a <»>« b;', '`!=`'],
    ['n+»+«;', 'never changes'],
    ['new »Table«();', 'Leave out `new`'],
    ['Out »t«;', 'lower case'],
    ['out a»,« b;', 'statement of its own'],
    ['val my»-«table = 1;', 'one word'],
    ['val »(«a, b) = f();', 'own `val`'],
    ['t»?«;', 'Shift-Tab'],
    ['segment s(Int »n«) {}', '`n: Int`'],
    ['f((x) { yield x»;« });', '`yield result = value;`'],
    ['f((x) -> { x + 1 »}«);', 'without braces'],
    ['(1»,« 2);', 'list'],
    ['f((row) -> row["a"] »=« 1);', '`==`'],
    ['f((x) -> { »yield« y = x; });', 'no arrow'],
    ['t.a();\n  ».«b();', 'remove the `;`'],
    ['f»(«1, [2];', '`)`'],
    ['f(»"a);«\nval b = "b";', '`"`'],
    ['val a = t».«', 'member'],
])('%j is one mistake, and the next statement is read', (marked, help) => {
    const { text, ranges } = unmark(marked);
    const { diagnostics, module } = parse('test', `${text}\nval next = 1;`, 'cell');
    expect(diagnostics).toEqual([expect.objectContaining({ range: ranges[0], help: expect.stringContaining(help) })]);
    expect(shapeOf(module.statements.at(-1)!)).toBe('(Assignment (Placeholder next) 1)');
});

test('words of other languages are still names', () => {
    expect(codesOf('val if = 1; val lambda = 2; val step = 3; if + lambda; for(step); return.x; def')).toEqual([]);
});

test('what only resembles a conditional is left alone', () => {
    expect(codesOf('if(a) + then; if[0].then; {f ? (1) : 2}')).toEqual([]);
    expect(codesOf('val a = 1\nif a > 0:\n  print(1)\nelse:\n  print(2)')).toEqual([
        'missing-semicolon',
        'foreign-statement',
    ]);
});

test('`<-` without a space after it is a comparison', () => {
    expect(codesOf('x<-1')).toEqual([]);
});

test('separate mistakes are all reported', () => {
    expect(codesOf('val a = ;\nval b = (1;\nval c = 1 2;')).toEqual(['unexpected', 'unclosed-bracket', 'unexpected']);
});

test('a lost brace does not swallow the next declaration', () => {
    const { module, diagnostics } = parse('test', 'segment a() {\n    out 1;\n\nsegment b() {}', 'pipeline');
    expect(diagnostics.map(({ code }) => code)).toEqual(['syntax/unclosed-bracket']);
    expect(module.members.map(({ name }) => name.text)).toEqual(['a', 'b']);
});

test.each([
    ['t.', '(MemberAccess t _)'],
    ['f(a, ', '(Call f (ArgumentList (Argument a)))'],
    ['f(a = ', '(Call f (ArgumentList (Argument a (Missing))))'],
    ['row["ag', '(IndexedAccess row "ag")'],
    ['`a { t. }`', '(Template "a " (MemberAccess t _) "")'],
])('half-typed %j has a tree', (text, shape) => {
    expect(shapeOf(parse('test', text, 'cell').module.statements[0].expression)).toBe(shape);
});

describe('limits', () => {
    test.each([
        ['(', '1', ')'],
        ['[', '1', ']'],
        ['f(', '1', ')'],
        ['-', '1', ''],
        ['() -> ', '1', ''],
        ['() { out ', '1', '; }'],
        ['`{', '1', '}`'],
        ['class C { ', '', '}'],
    ])('%s may be nested up to the limit', (opener, inner, closer) => {
        const nested = (depth: number) => opener.repeat(depth) + inner + closer.repeat(depth);
        expect(codesOf(nested(MAX_NESTING - 1))).toEqual([]);
        expect(codesOf(nested(MAX_NESTING + 1))).toEqual(['too-deep']);
        expect(codesOf(nested(100_000))).toEqual(['too-deep']);
    });

    test.each([' + 1', '.a', '[0]', ' as (Int)'])('a chain of %s has a limit', (link) => {
        expect(codesOf(`a${link.repeat(MAX_DEPTH - 3)}`)).toEqual([]);
        expect(codesOf(`a${link.repeat(100_000)}`)).toEqual(['too-deep']);
    });

    test('so has the length of a text', () => {
        expect(codesOf(`"${'a\\n'.repeat(1_000_000)}"`)).toEqual([]);
        expect(codesOf(' '.repeat(MAX_TEXT_LENGTH + 1))).toEqual(['too-long']);
    });

    test('a text that is not Safe-DS gets a bounded list of errors', () => {
        expect(diagnosticsOf("§ ) 'a'\n".repeat(10_000))).toHaveLength(100);
    });
});

test.each([
    ['', 'complete', ''],
    ['val a = 1', 'complete', ''],
    ['val a =', 'incomplete', '    '],
    ['segment s() {\n    f([', 'incomplete', '            '],
    ['segment s() {\n    out 1', 'incomplete', '    '],
    ['"two\nlines', 'incomplete', ''],
    ['/* note', 'incomplete', ''],
    ['f(1,\n\n', 'invalid', ''],
    ['val = 1', 'invalid', ''],
    ['import pandas', 'invalid', ''],
    ['1 < 2 < 3', 'invalid', ''],
])('for a console, %j is %s', (text, status, indent) => {
    expect(completeness(text)).toEqual({ status, indent });
});
