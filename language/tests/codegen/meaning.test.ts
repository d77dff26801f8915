import { MAX_DEPTH, MAX_NESTING } from '../../src/syntax';
import { testEach, type Outcome } from './python';

/** What is printed, then the results of the last statement. */
function transcriptIs(outcomes: Outcome[], expected: string): void {
    expect(outcomes.flatMap(({ error }) => error?.message ?? [])).toEqual([]);
    const printed = outcomes.map((outcome) => outcome.printed.replaceAll('\n', ' ')).join('');
    expect(`${printed}${outcomes.at(-1)!.results!.join(' ')}`.trim()).toBe(expected);
}

const say = `
    segment say(n: Int) -> r: Int { print(n); yield r = n; }
    segment no(n: Int) -> r: Boolean { print(n); yield r = false; }
    segment text(n: Int, value: String?) -> r: String? { print(n); yield r = [value]["".length()]; }
    segment apply(f: (x: Int) -> y: Int) -> r: Int { yield r = f(10); }
    segment three(a: Int, b: Int, c: Int = 0, d: Int = 0) -> r: List<Int> { yield r = [a, b, c, d]; }
`;

describe('operators', () => {
    const table = 'val t = Table({"a": [1, 2, null], "b": [true, false, true]});';
    const column = (lambda: string) => `${table} t.addComputedColumn("c", ${lambda}).getColumn("c").toList()`;
    testEach(
        [
            ['grouping', '[1 - (2 - 3), (1 + 2) * 3, -(1 + 2), - -1, 12 / (2 * 3), -5 % 3]', '[2, 9, -3, 1, 2.0, 1]'],
            [
                'no chained comparison',
                '[(1 < 2) == true, (not true) == false, false and true or true]',
                '[true, true, true]',
            ],
            [
                'and, or and ?: evaluate both sides',
                `${say} [no(1) and no(2), not no(3) or no(4), text(5, "a") ?: text(6, "b")]`,
                '1 2 3 4 5 6 [false, true, "a"]',
            ],
            ['?: keeps what Python finds false', '[0 ?: 1, "" ?: "a", false ?: true]', '[0, "", false]'],
            [
                'a Boolean equals no number',
                '[true == 1, [0] == [false], {"a": 1} != {"a": true}, 1 == 1.0]',
                '[false, false, true, true]',
            ],
            [
                'equal scalars are identical',
                'val big = 1000 * "ab".length(); [big === 2000, "a".repeat(2) === "aa", [1] === [1]]',
                '[true, true, false]',
            ],
            ['arithmetic on cells', column('(row) -> 10 - -row["a"] * 2'), '[12, 14, null]'],
            ['logic on cells', column('(row) -> not row["b"] or true and row["a"] == 1'), '[true, true, null]'],
            ['a cell is null where it is missing', column('(row) -> row["a"] == null'), '[false, false, true]'],
            [
                'a value that turns out to be null',
                column('(row) -> row["a"] == [null, 1]["".length()]'),
                '[false, false, true]',
            ],
            ['one that does not', column('(row) -> [1, null]["".length()] != row["a"]'), '[false, true, null]'],
            ['null differs from the other cells', column('(row) -> null != row["a"]'), '[true, true, false]'],
            ['a key that is given twice', '{"a": 1, 1: 2, "a": 3, 1.0: 4, true: 5}', '{"a": 3, 1: 5}'],
            [
                'a result of a call in parentheses',
                'segment two() -> (a: Int, b: Int) { yield a = 1; yield b = 2; } (two()).b',
                '2',
            ],
            ['a huge Int', `1${'0'.repeat(5000)} % 7`, String(10n ** 5000n % 7n)],
            ['floats stay floats', '[1.0, 1e3, 1e21, 2e-7]', '[1.0, 1000.0, 1e+21, 2e-07]'],
            ['a member of a number', '1.toFloat()', '1.0'],
        ],
        {},
        transcriptIs,
    );
});

describe('strings', () => {
    testEach(
        [
            ['quotes and braces', 'print(`{ "\'\\"" }\\{0} %s $this \\\\`)', '\'"{0} %s $this \\'],
            ['invisible characters', '"a\\0\\r\\u2028\\u0085\\ud800😀".length()', '7'],
            [
                'Safe-DS spelling in a template',
                'val n = "a".length(); `{ n > 0 } { null } { [n, "a"] }`',
                '"true null [1, \\"a\\"]"',
            ],
        ],
        {},
        transcriptIs,
    );
});

describe('order of evaluation', () => {
    testEach(
        [
            ['named arguments', `${say} three(d = say(1), b = say(2), a = say(3), c = say(4))`, '1 2 3 4 [3, 2, 4, 1]'],
            ['around a block lambda', `${say} [say(1), apply((x) { yield y = say(2); }), say(3)]`, '1 2 3 [1, 2, 3]'],
            [
                'around reordered arguments',
                `${say} [[say(1)], three(b = say(2), a = say(3))]`,
                '1 2 3 [[1], [3, 2, 0, 0]]',
            ],
            [
                'a lambda evaluates nothing early',
                `${say} segment never(f: () -> r: Any) {} never(() -> three(b = say(1), a = say(2)))`,
                '',
            ],
            [
                'keys and values',
                `${say} val m = {say(1): say(2), say(3): three(b = say(4), a = say(5))}; m.size()`,
                '1 2 3 4 5 2',
            ],
            [
                'a null-safe call skips its arguments',
                `${say} [text(1, null)?.repeat?(say(2)), text(3, "a")?.repeat?(say(2))]`,
                '1 3 2 [null, "aa"]',
            ],
            [
                'also arguments that need lines',
                `${say} text(1, null)?.repeat?(three(b = say(2), a = say(3))[0])`,
                '1 null',
            ],
            [
                'a null-safe index',
                `${say} segment at(xs: List<Int>?) -> r: Int? { yield r = xs?[say(0)]; } [at(null), at([7])]`,
                '0 0 [null, 7]',
            ],
        ],
        {},
        transcriptIs,
    );
});

describe('segments and lambdas', () => {
    const two = 'segment two() -> (a: Int, b: Int) { yield b = 2; yield a = 1; }';
    testEach(
        [
            ['several results', `${two} _, val b = two(); val a = two(); [a, b, two().b]`, '[1, 2, 2]'],
            [
                'results inside a segment',
                `${two} segment s() -> r: Int { val a = two(); _, yield r = two(); } s().r`,
                '2',
            ],
            [
                'a default lambda',
                'segment s(n: Int, f: () -> r: Int = () -> 5) -> r: Int { yield r = f() + n; } [s(1), s(1, () -> 0)]',
                '[6, 1]',
            ],
            [
                'a default that calls its own segment',
                'segment s(f: () -> () = () { s(); }) -> r: Int { yield r = 1; } s()',
                '1',
            ],
            [
                'a lambda with fewer parameters',
                'segment s(f: (a: Int, b: Int) -> r: Int) -> r: Int { yield r = f(b = 1, a = 2); } s((a) -> a)',
                '2',
            ],
            ['a lambda with more results', `${say} apply((x) { yield y = x; yield z = 0; })`, '10'],
            [
                'a callable that is passed on',
                `${say} segment s(f: () -> (y: Int, z: Int)) -> r: Int { yield r = apply(f); } s(() { yield y = 1; yield z = 2; })`,
                '1',
            ],
            ['a captured placeholder', `${say} val n = say(1); apply((x) -> apply((y) -> x + y + n))`, '1 21'],
            [
                'names that Python reserves',
                'segment def(lambda: Int, None: Int = 1) -> return: Int { yield return = lambda + None; } val len = def(1, None = 2); "ab".length() + len',
                '5',
            ],
        ],
        {},
        transcriptIs,
    );
});

describe('stubs', () => {
    const files = {
        'mine.py': `
import inspect
from types import SimpleNamespace
def echo(*arguments, **named): return repr((arguments, named)).replace("'", "")
def arity(function): return len(inspect.signature(function).parameters)
def no_default(a, *, b): return a + b
globals()["from"] = lambda **named: SimpleNamespace(**named)
class Box:
    def __init__(self, size): self.size = size
    def take(self, *, count): return count
    @staticmethod
    def unit(): return Box(1)
class Fill:
    Mean = staticmethod(lambda: "mean")
    Constant = staticmethod(lambda *, value: f"constant {value}")
`,
        'mine.sdsstub': `package mine
            @Pure fun echo(a: Int, b: Int, @PythonName("c_c") c: Any = 3, d: Int = unknown) -> r: String
            @Pure fun arity(f: (a: Int, b: Int, c: Int) -> ()) -> r: Int
            @Pure @PythonName("no_default") fun noDefault(a: Int, b: Int = 2) -> r: Int
            class Reserved { attr lambda: Int }
            @Pure fun ^from(lambda: Int = 1) -> r: Reserved
            class Box(size: Int) {
                attr size: Int
                @Pure fun take(count: Int = this.size) -> r: Int
                @Pure static fun unit() -> r: Box
                @Pure @PythonMacro("$this.size + $this.size") fun double() -> r: Int
            }
            enum Fill { Mean Constant(value: Int = 0) }
            @Pure @PythonMacro("$b - $a") fun minus(a: Int, b: Int) -> r: Int
            @Pure @PythonMacro("$a if False else 0") fun skip(a: Int, unused: Int) -> r: Int
            @Pure @PythonMacro("[_1 + $a for _1 in [1]]") fun loop(a: Int) -> r: List<Int>
            @Pure @PythonMacro("f'<{$a}>'") fun wrap(a: String) -> r: String
            @Pure @PythonMacro("mine.no_default($a, b=$ab)") fun viaModule(a: Int, ab: Int = 5) -> r: Int`,
    };
    const using = (code: string) => `from mine import * ${say} ${code}`;
    testEach(
        [
            [
                'required by position, optional by name',
                using('[echo(b = 2, a = 1), echo(1, 2, 4, 5)]'),
                '["((1, 2), {c_c: 3})", "((1, 2), {c_c: 4, d: 5})"]',
            ],
            ['a default that Python lacks', using('noDefault(1)'), '3'],
            ['a default that uses the receiver', using('Box(say(4)).take()'), '4 4'],
            ['a static method', using('Box.unit().size'), '1'],
            [
                'variants are calls',
                using('[Fill.Mean, Fill.Mean(), Fill.Constant(), Fill.Constant(2)]'),
                '["mean", "mean", "constant 0", "constant 2"]',
            ],
            ['a lambda takes all declared arguments', using('arity((a) {})'), '3'],
            ['keywords as Python names', using('^from(lambda = 7).lambda'), '7'],
            ['a macro evaluates once', using('Box(say(4)).double() * 2'), '4 16'],
            ['a macro evaluates in order', using('minus(say(1), say(5) - 1)'), '1 5 3'],
            ['a macro evaluates what it does not use', using('skip(say(1), say(2))'), '1 2 0'],
            ['a macro captures no name', using('val n = say(5); loop(n)'), '5 [6]'],
            ['a string in a macro stays text', using('print(wrap("\' + {1/0} \\""))'), '<\' + {1/0} ">'],
            ['a macro can use its module', using('viaModule(1)'), '6'],
        ],
        files,
        transcriptIs,
    );
});

describe('the largest programs that parse', () => {
    const nest = (count: number, wrap: (inner: string) => string, core: string): string =>
        count === 0 ? core : wrap(nest(count - 1, wrap, core));
    const long = MAX_DEPTH - 10;
    testEach(
        [
            ['a long sum', Array(long).fill('1').join(' + '), String(long)],
            ['a long chain of macros', `"a"${'.trim()'.repeat(long / 2)}`, '"a"'],
            ['a long chain of ?:', `${Array(long).fill('null').join(' ?: ')} ?: 1`, '1'],
            ['nested lists', `${nest(MAX_NESTING - 3, (inner) => `[${inner}]`, '1')}.size()`, '1'],
            [
                'nested block lambdas',
                `${say} ${nest(MAX_NESTING / 2 - 2, (inner) => `apply((x) { yield y = ${inner}; })`, 'x')}`,
                '10',
            ],
            [
                'nested null-safe calls',
                `val s = null ?: "a".trim() as (String?); ${nest(MAX_NESTING - 3, (inner) => `s?.replace?(new = "a".trim(), old = ${inner} ?: "a")`, 's')}`,
                '"a"',
            ],
            ['a wide list', `[${Array(100_000).fill('1').join(',')}].size()`, '100000'],
        ],
        {},
        transcriptIs,
    );
});
