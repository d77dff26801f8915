import { printType, printValue } from '../../src/semantics';
import { openCells } from '../support';

function valueOf(cell: string): string {
    const { workspace, marks } = openCells(cell);
    return printValue(workspace.checker.constantOf(marks[0].node));
}

function lines(count: number, line: (n: number) => string): string {
    return Array.from({ length: count }, (_, n) => line(n)).join('\n');
}

test.each([
    ['9007199254740993 * 3', '27021597764222979'],
    ['9007199254740993 > 9007199254740992.0', 'true'],
    ['-7 % 3', '2'],
    ['6.0 % -3', '-0.0'],
    ['4 / 2', '2.0'],
    ['1 / 0', '?'],
    ['1e308 * 10', '?'],
    ['[1e15, 1e16, 0.0001, 0.00001, 0.1 + 0.2]', '[1000000000000000.0, 1e+16, 0.0001, 1e-05, 0.30000000000000004]'],
    ['[1 == 1.0, 1 === 1.0, true == 1, [1] == [1.0]]', '[true, false, false, true]'],
    ['`a\\t{ null } { 2.0 } { "b" }`', '"a\\tnull 2.0 b"'],
    ['{1: "a", 1.0: "b"}[1]', '"b"'],
    ['{1: "a", [].size(): "b"}[1]', '?'],
    ['{"a": 1, 1: 2, "a": 3, 1.0: 4, true: 5}', '{"a": 3, 1: 5}'],
    ['{1: nowhere, nowhere: 2, nowhere: 3}', '{1: ?, ?: 2, ?: 3}'],
    ['[null ?: 2, false ?: 2, 1 ?: nowhere, nowhere ?: 1, null ?: nowhere]', '[2, false, 1, ?, ?]'],
    ['[1 + 0.25, 1 + 1, true + 1, "a" + "b", 1 < 1.5, 1 < null]', '[1.25, 2, ?, ?, true, ?]'],
    ['[null == null, "a" != "a", 1 == nowhere]', '[true, false, ?]'],
    ['(() { yield a = 1; yield b = "x"; })().b', '"x"'],
    ['((a: Int, b: Int = a + 1) -> a * b)(3)', '12'],
])('%s is %s', (expression, value) => {
    expect(valueOf(`out »${expression}«;`)).toBe(value);
});

test('arguments reach a lambda by position, whatever its type calls them', () => {
    const apply = 'segment apply(f: (a: Int, b: Int) -> r: Int) -> r: Int { yield r = f(b = 1, a = 5); }';
    expect(valueOf(`${apply} out »apply((b, a) -> b - a)«;`)).toBe('4');
});

test.each([
    ['squaring', 'val x0 = 3;', (n: number) => `val x${n + 1} = x${n} * x${n};`],
    ['doubling a string', 'val x0 = "ab";', (n: number) => `val x${n + 1} = \`{ x${n} }{ x${n} }\`;`],
    ['doubling a list', 'val x0 = 1;', (n: number) => `val x${n + 1} = [x${n}, x${n}];`],
    ['doubling a type', 'val x0 = 1;', (n: number) => `val x${n + 1} = {x${n}: x${n}};`],
])('%s 100 times stays small', (_name, first, link) => {
    const { workspace, marks } = openCells(`${first}\n${lines(100, link)}\nout »x100«;`);
    expect(printValue(workspace.checker.constantOf(marks[0].node)).length).toBeLessThan(10_000_000);
    expect(printType(workspace.checker.typeOf(marks[0].node)).length).toBeLessThan(100_000);
});

test('segments that each call the next twice are folded only so far', () => {
    const segments = lines(60, (n) => `segment s${n + 1}(p: Int) -> r: Int { yield r = s${n}(p) + s${n}(p + 1); }`);
    const all = `segment s0(p: Int) -> r: Int { yield r = 1; }\n${segments}`;
    expect([valueOf(`${all} out »s5(0)«;`), valueOf(`${all} out »s60(0)«;`)]).toEqual(['32', '?']);
});

test('recursion is unknown', () => {
    expect(valueOf('segment f(p: Int) -> r: Int { yield r = f(p + 1); } out »f(0)«;')).toBe('?');
});

test('a chain of 10,000 statements is folded from its far end', () => {
    expect(valueOf(`val x0 = 0;\n${lines(10_000, (n) => `val x${n + 1} = x${n} + 1;`)}\nout »x10000«;`)).toBe('10000');
});

test.each([
    [
        'segments',
        'segment s0() -> r: Int { yield r = 0; }',
        (n: number) => `segment s${n + 1}() -> r: Int { yield r = s${n}(); }`,
        's5000()',
    ],
    ['aliases', 'typealias A0 = Int', (n: number) => `typealias A${n + 1} = A${n}`, '1 as (A5000)'],
    ['lambdas', 'val f0 = (p: Int) -> p;', (n: number) => `val f${n + 1} = (p: Int) -> f${n}(p);`, 'f5000(1)'],
])('a chain of 5,000 %s does not fill the stack', (_name, first, link, last) => {
    const { workspace, marks } = openCells(`${first}\n${lines(5000, link)}\nout »${last}«;`);
    expect(['Int', 'unknown']).toContain(printType(workspace.checker.typeOf(marks[0].node)));
});
