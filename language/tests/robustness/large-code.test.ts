import { MAX_DEPTH, MAX_NESTING } from '../../src/syntax';
import { openCells } from '../support';
import { exercise } from './exercise';

const lines = (count: number, line: (index: number) => string) =>
    Array.from({ length: count }, (_, index) => line(index)).join('\n');

function errorsOf(text: string): string[] {
    const diagnostics = exercise(openCells(text).workspace, 'cell1', text.length);
    return diagnostics.filter(({ severity }) => severity === 'error').map(({ code }) => code);
}

const TABLE = 'val t0 = Table({"age": [1]});';
const nested = (opener: string, inner: string, closer: string, depth = MAX_NESTING - 2) =>
    opener.repeat(depth) + inner + closer.repeat(depth);

test.each([
    [
        '10,000 dependent tables',
        `${TABLE}${lines(10_000, (n) => `val t${n + 1} = t${n}.filterRows((row) -> row["age"] > 1);`)} t10000`,
    ],
    ['10,000 dependent constants', `val n0 = 0;${lines(10_000, (n) => `val n${n + 1} = n${n} + 1;`)} n10000`],
    ['10,000 dependent lists', `val l0 = 0;${lines(10_000, (n) => `val l${n + 1} = [l${n}];`)} l10000`],
    [
        '10,000 dependent lambdas',
        `segment s(f: () -> r: Int) -> r: Int { yield r = f(); } val n0 = 0;${lines(10_000, (n) => `val n${n + 1} = s(() -> n${n});`)} n10000`,
    ],
    [
        'a string that doubles 100 times',
        `val s0 = "a";${lines(100, (n) => `val s${n + 1} = \`{ s${n} }{ s${n} }\`;`)} s100`,
    ],
    ['a number that is squared 100 times', `val n0 = 3;${lines(100, (n) => `val n${n + 1} = n${n} * n${n};`)} n100`],
    ['a map that doubles 100 times', `val m0 = 1;${lines(100, (n) => `val m${n + 1} = {m${n}: m${n}};`)} m100`],
    [
        '2,000 segments that call each other in turn',
        `segment s0() -> r: Int { yield r = 1; }${lines(2000, (n) => `segment s${n + 1}() -> r: Int { yield r = s${n}(); }`)} s2000()`,
    ],
    [
        '2,000 aliases of each other',
        `typealias A0 = Int\n${lines(2000, (n) => `typealias A${n + 1} = A${n}`)}\n1 as (A2000)`,
    ],
    ['a list of 100,000 numbers', `val xs = [${lines(100_000, (n) => `${n},`)}]; xs`],
    ['a map of 20,000 strings', `val xs = {${lines(20_000, (n) => `"k${n}": "v${n}",`)}}; xs`],
    ['the longest sum', `1${' + 1'.repeat(MAX_DEPTH - 3)}`],
    ['the longest chain of calls', `${TABLE} t0${'.shuffleRows()'.repeat(MAX_DEPTH / 2 - 2)}`],
    ['the deepest list', nested('[', '1', ']')],
    ['the deepest call', `segment f(x: Int) -> y: Int { yield y = x; } ${nested('f(', '1', ')')}`],
    ['the deepest template', nested('`{', '1', '}`')],
    ['the deepest type', `segment s(x: ${nested('List<', 'Int', '>')}) { print(x); }`],
    [
        'the deepest lambda',
        `${TABLE} ${lines(32, (n) => `t0.filterRows((r${n}) -> r${n}["age"] >`)} 1${').rowCount'.repeat(32)}`,
    ],
])('%s is within the limits', (_, text) => {
    expect(errorsOf(text)).toEqual([]);
});

test('past a limit, there is that error and no other', () => {
    expect(errorsOf(nested('[', '1', ']', 10_000))).toEqual(['syntax/too-deep']);
});
