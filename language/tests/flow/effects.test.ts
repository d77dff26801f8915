import { effectsOf, hasSideEffects, isRecursive } from '../../src/flow';
import { walk, type Call } from '../../src/syntax';
import { open } from '../codegen/python';

const files = {
    'io.sdsstub': `package io
        @Impure([ImpurityReason.FileReadFromParameterizedPath("path")])
        fun read(path: union<String, List<String>> = "default.csv") -> r: Int
        @Impure([ImpurityReason.FileWriteToParameterizedPath("path")]) fun write(path: String)
        @Impure([ImpurityReason.FileReadFromConstantPath("in"), ImpurityReason.FileWriteToConstantPath("out")]) fun copy()
        @Impure([ImpurityReason.Other]) fun now() -> r: String
        @Impure([ImpurityReason.PotentiallyImpureParameterCall("f")]) fun invoke(f: () -> ())
        @Pure fun stamped(time: String = now()) -> r: Int
        @Pure fun opaque() -> r: String`,
};

function describeEffects(cell: string): string {
    const { checker, statements } = open(`from io import * ${cell}`, files);
    const { reads, writes, isOtherwiseImpure, isRecursive } = effectsOf(checker, statements.at(-1)!);
    return [
        ...reads.map(({ path }) => `reads ${path ?? '?'}`),
        ...writes.map(({ path }) => `writes ${path ?? '?'}`),
        ...(isOtherwiseImpure ? ['impure'] : []),
        ...(isRecursive ? ['recursive'] : []),
    ].join(', ');
}

const chain = (length: number, link: (previous: string) => string, parameters = ''): string =>
    Array.from({ length }, (_, n) => `segment s${n + 1}(${parameters}) { ${link(`s${n}`)} }`).join('\n');

test.each([
    ['opaque()', ''],
    ['now()', 'impure'],
    ['stamped()', 'impure'],
    ['stamped("noon")', ''],
    ['copy()', 'reads in, writes out'],
    ['read()', 'reads default.csv'],
    ['read(["a", "b"]) + read("a")', 'reads a, reads b'],
    ['read(opaque())', 'reads ?'],
    ['val year = 2000 + 24; write(`data/{ year }.csv`)', 'writes data/2024.csv'],
    ['val time = now(); time', ''],
    [
        'segment s(name: String = "a") { write(`{ name }.csv`); } segment t() { s(); s("b"); } t()',
        'writes a.csv, writes b.csv',
    ],
    ['segment s(f: (path: String) -> ()) { f("a"); } s((path) { write(path); })', 'writes a'],
    ['segment s(f: () -> ()) { f(); } segment t(p: String) { s(() { write(p); }); } t("a")', 'writes a'],
    ['segment s(f: () -> ()) { f(); } s(() {})', ''],
    ['segment s(f: () -> ()) {} s(() { copy(); })', ''],
    ['segment s(f: () -> () = () { write("a"); }) { f(); } s()', 'writes a'],
    ['invoke(() {})', ''],
    ['segment s(f: () -> ()) { invoke(f); } s(() { now(); })', 'impure'],
    ['segment s(f: () -> ()) { invoke(f); } s(() {})', ''],
    ['Table.fromCsvFile("a.csv").toCsvFile("b.csv")', 'reads a.csv, writes b.csv'],
    ['unresolved()', 'impure'],
    ['segment s() { t(); } segment t() { s(); } s()', 'recursive'],
    ['segment s(f: () -> ()) { f(); } segment t() { s(() { t(); }); } t()', 'recursive'],
    ['segment s(f: () -> ()) {} segment t() { s(() { t(); }); } t()', ''],
])('%s', (cell, expected) => {
    expect(describeEffects(cell)).toBe(expected);
});

test('reading a file is no side effect', () => {
    const { checker, statements } = open('from io import * read(); write("a");', files);
    expect(statements.map((statement) => hasSideEffects(checker, statement))).toEqual([false, true]);
});

test('a chain of 10,000 segments needs no deep stack', () => {
    expect(describeEffects(`segment s0() { copy(); } ${chain(10_000, (s) => `${s}();`)} s10000()`)).toBe(
        'reads in, writes out',
    );
});

test('a path is followed through calls that fan out', () => {
    const levels = chain(60, (s) => `${s}(p); ${s}(p);`, 'p: String');
    expect(describeEffects(`segment s0(p: String) { write(p); } ${levels} s60("a")`)).toBe('writes a');
});

test('of exponentially many paths, the rest is unknown', () => {
    const levels = chain(40, (s) => `${s}(\`{ p }a\`); ${s}(\`{ p }b\`);`, 'p: String');
    expect(describeEffects(`segment s0(p: String) { write(p); } ${levels} s40("")`)).toContain('writes ?');
});

test('every call in a long cycle is recursive, whichever is asked first', () => {
    const { checker, workspace } = open(`segment s0() { s500(); } ${chain(500, (s) => `${s}();`)}`);
    const calls: Call[] = [];
    walk(workspace.document('cell')!.module, (node) => void (node.kind === 'Call' && calls.push(node)));
    expect(calls.reverse().filter((call) => isRecursive(checker, call))).toHaveLength(501);
});
