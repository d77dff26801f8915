import { check, describeDiagnostics, openCells, openProject } from '../support';

describe('what is fine in a cell', () => {
    test.each([
        ['an unused placeholder and segment', 'val a = 1; private segment s() {} val b = 2;'],
        ['an alias', 'val a = 1; val b = a;'],
        ['an experimental feature', 'segment s(const n: literal<1, 2>) where { n > 0 } { print(n); }'],
        ['a last expression', 'val a = 1; a + 1'],
        ['a last expression that is hidden', '_ = 1 + 1;'],
        ['a package line', 'package p\npipeline main { out 1; }'],
        ['one name in two pipelines', 'pipeline p { val a = 1; } pipeline q { val a = 2; }'],
        ['a placeholder called like a core function', 'val print = 1; print'],
        ['a lambda that leaves out a parameter', 'Table({"a": [1]}).transformColumns("a", (cell) -> cell * 2)'],
        ['a placeholder as a constant', 'segment s(const n: Int) { print(n); } val k = 1 + 2; s(k);'],
        ['`null` for the other of two alternatives', 'Table({"a": [1]}).sliceRows(length = null, end = 1)'],
    ])('%s', (_what, text) => expect(check(text)).toEqual([]));
});

test('only the expression that ends the cell is shown', () => {
    expect(check('1; 2')).toEqual(['warning statement/has-no-effect: 1;']);
    expect(check('1; pipeline p {}')).toEqual(['warning statement/has-no-effect: 1;']);
});

test('a name may be declared again in a later cell, but not in the same', () => {
    expect(check(['val a = 1;', 'val a = a + 1;'])).toEqual(['info name/hides-earlier: a']);
    expect(check('val a = 1; segment a() {}')).toEqual(['error name/duplicate: a']);
    expect(check('pipeline p { val a = 1; } pipeline q { val a = 2; } val a = 3;')).toEqual([
        'error name/duplicate: a',
    ]);
});

test('a pasted file does not clash with its original', () => {
    const text = 'package p\nsegment s() {}';
    expect(describeDiagnostics(openProject({ 'a.sds': text }, [text]).workspace)).toEqual([]);
});

test('a stub gets one error, which says where it goes', () => {
    const [only, ...others] = openCells('class bad_name sub Nope { fun f(x) }').workspace.diagnostics('cell1');
    expect(only).toMatchObject({
        code: 'module/forbidden-in-pipeline-file',
        help: expect.stringContaining('.sdsstub'),
    });
    expect(others).toEqual([]);
});

test('hints about other cells follow their edits', () => {
    const { workspace } = openCells('out later;', 'val other = 1;', 'val other = 2;');
    workspace.diagnostics('cell1');
    expect(workspace.diagnostics('cell3')).toHaveLength(1);
    workspace.setCell('cell2', 'val later = 1;');
    expect(workspace.diagnostics('cell1')[0].message).toContain('a cell below');
    expect(workspace.diagnostics('cell3')).toEqual([]);
});

test('a chain of 10,000 statements is checked to its end', () => {
    const links = Array.from({ length: 10_000 }, (_, i) => `val t${i + 1} = t${i}.sliceRows(length = 1);`);
    expect(check(`val t0 = Table({"a": [1]});\n${links.join('\n')}\nt10000.nope`)).toEqual([
        'error name/unresolved: nope',
    ]);
});

test('a list of 100,000 elements is checked to its end', () => {
    expect(check(`[${'1, '.repeat(99_999)}1 / 0]`)).toEqual(['error infix-operation/division-by-zero: 1 / 0']);
});
