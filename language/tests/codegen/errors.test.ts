import { testEach } from './python';

describe('a failure leads back to Safe-DS', () => {
    const parse = 'segment parse(text: String) -> n: Int { yield n = 1 + text.trim().toInt(); }';
    testEach(
        [
            ['through a segment', `${parse} [parse("1"), parse("x")]`, ['parse("x")', 'toInt()']],
            [
                'through a lambda',
                'segment s(f: (x: Int) -> y: Float) { _ = f(0); } s((x) -> 2 + 1 / x)',
                ['s((x) -> 2 + 1 / x)', 'f(0)', '1 / x'],
            ],
            ['to an index', 'val n = "abc".length(); 1 + [1][n]', ['[1][n]']],
            [
                'to the statement of a segment that made a faulty table',
                'segment s(t: Table, name: String) -> r: Table { val a = t.filterRows((row) -> row[name].str.length() > 1); yield r = a.shuffleRows(); } s(Table({"a": [1]}), "A".toLowercase())',
                ['s(Table({"a": [1]}), "A".toLowercase())', 't.filterRows((row) -> row[name].str.length() > 1)'],
            ],
        ],
        {},
        (outcomes, blamed) => expect(outcomes.at(-1)!.blamed).toEqual(blamed),
    );
});

describe('a stub that disagrees with its Python', () => {
    const files = {
        'mine.py': `
class Box:
    size = 1
def load_data(path, *, strict=False): return Box()
def pair(): return 1, 2
def nothing(): pass
def broken(): return len(1)
limit = 3
`,
        'needy.py': 'import not_installed',
        'needy.sdsstub': 'package needy @Pure fun need() -> r: Int',
        'absent.sdsstub': 'package absent @Pure fun gone() -> r: Int',
        'mine.sdsstub': `package mine
            class Box() { attr width: Int @Pure fun open() }
            @Pure fun loadData(path: String) -> r: Box
            @Pure @PythonName("load_data") fun named(path: String, careful: Boolean = true) -> r: Box
            @Pure @PythonName("load_data") fun short() -> r: Box
            @Pure @PythonName("pair") fun one() -> r: Int
            @Pure @PythonName("pair") fun list() -> r: List<Int>
            @Pure @PythonName("pair") fun three() -> (a: Int, b: Int, c: Int)
            @Pure fun nothing() -> r: Int
            @Pure fun limit() -> r: Int
            @Pure fun broken() -> r: Int`,
    };
    const using = (code: string) => `from mine import * from needy import * from absent import * ${code}`;

    testEach<[string, string]>(
        [
            ['no such module', using('gone()'), ['gone', 'module `absent`, but there is none']],
            ['no such function', using('loadData("a")'), ['loadData', 'add `@PythonName("load_data")`']],
            [
                'no such attribute',
                using('Box().width'),
                ['width', 'has no `width`, which the stub declares. It has `size`.'],
            ],
            ['no such method', using('Box().open()'), ['open', 'has no `open`']],
            ['no such parameter', using('named("a")'), ['named', 'Python has `load_data(path, *, strict=False)`']],
            ['a missing parameter', using('short()'), ['short', "missing a required argument: 'path'"]],
            ['too many results', using('one()'), ['one', 'declares 1 result, but `pair` returned 2 values']],
            ['too few results', using('three()'), ['three', 'declares 3 results, but `pair` returned 2 values']],
            ['no result', using('nothing()'), ['nothing', 'returned nothing']],
            ['nothing to call', using('limit()'), ['limit', 'a value of type `int`']],
        ],
        files,
        ([{ error, stub }], [name, message]) => {
            expect([error?.name, stub]).toEqual(['StubMismatchError', name]);
            expect(error?.message).toContain(message);
        },
    );

    describe('is not blamed', () => {
        testEach(
            [
                ['for an error inside the function', using('broken()'), 'TypeError'],
                ['for what its module imports', using('need()'), 'ModuleNotFoundError'],
                ['for a tuple that stands for a list', using('list()'), undefined],
            ],
            files,
            ([{ error }], name) => expect(error?.name).toBe(name),
        );
    });
});
