import { qualifiedNameOf } from '../../src/binding';
import { exportNotebook, fileToCells } from '../../src/export';
import { ADDITIONS } from '../../src/export/additions';
import { isDeclaration, walk } from '../../src/syntax';
import { Workspace } from '../../src/workspace';
import { library } from '../support';

/** A cell that starts with `#` is Markdown. */
function exportCells(texts: string[], format: 'sds' | 'python', files: Record<string, string> = {}, title = 'demo') {
    const workspace = new Workspace(library);
    for (const [name, text] of Object.entries(files)) workspace.setFile(name, text);
    const cells = texts.map((text, index) => ({
        id: `cell${index}`,
        kind: text.startsWith('#') ? ('markdown' as const) : ('code' as const),
        text,
    }));
    workspace.setCells(cells.filter(({ kind }) => kind === 'code'));
    return exportNotebook(workspace, cells, format, title);
}

/** The exported text on one line, after making sure that it has nothing that the official compiler refuses. */
function toSds(texts: string[], files: Record<string, string> = {}, title?: string): string {
    const exported = exportCells(texts, 'sds', files, title);
    if ('errors' in exported) throw new Error(exported.errors[0].diagnostic.message);
    const workspace = new Workspace(library);
    for (const [name, text] of Object.entries({ ...files, 'out.sds': exported.text })) workspace.setFile(name, text);
    const refused = workspace
        .diagnostics('out.sds')
        .filter(
            ({ severity, code }) => severity === 'error' || ['argument/positional', 'placeholder/alias'].includes(code),
        );
    expect(refused).toEqual([]);
    return exported.text.replace(/\s+/g, ' ').trim();
}

describe('a notebook as a .sds file', () => {
    const own = {
        'a.sds': 'package a segment f() -> r: Int { yield r = 1; } internal segment hidden() {}',
        'b.sds': 'package b segment f() -> r: Int { yield r = 2; }',
    };

    test.each([
        ['hidden placeholders', ['val t = 1;', 'val t = t + 1', 't'], 'val t1 = 1; val t = t1 + 1; out t;'],
        [
            'a new name that captures nothing',
            ['val t = 1; val t1 = 2;', 'val t = t + t1'],
            'val t2 = 1; val t1 = 2; val t = t2 + t1;',
        ],
        [
            'hidden segments',
            ['segment s() {} s();', 'segment s() {} s()'],
            'segment s1() {} segment s() {} pipeline main { s1(); s(); }',
        ],
        ['a placeholder that hides the library', ['Table({});', 'val Table = 1; Table'], 'val Table1 = 1; out Table1;'],
        ['optional arguments', ['"abc".substring(1, 2)'], 'out "abc".substring(start = 1, end = 2);'],
        ['an alias', ['val a = 1; val b = a'], 'val b = [a][0];'],
        ['pipelines', ['package p pipeline one { val a = 1; }', 'a'], 'pipeline main { val a = 1; out a; }'],
        [
            'comments',
            ['# Title', '// first\nval a = 1 // second', '# a */ b'],
            '// # Title package demo pipeline main { // first val a = 1; // second // # a */ b }',
        ],
        [
            'one name from two packages',
            ['from a import f\nf()', 'from b import *\nf()'],
            'from a import f as f1 from b import f pipeline main { out f1(); out f(); }',
        ],
        ['what is internal', ['package a\nhidden()'], 'package a from a import hidden'],
    ])('%s', (_, cells, expected) => {
        expect(toSds(cells, own)).toContain(expected);
    });

    test.each([
        ['Häuser 2024 (final)', 'hauser2024Final'],
        ['01-intro', 'notebook01Intro'],
        ['safeds', 'notebookSafeds'],
        ['class', 'notebookClass'],
        ['分析', 'notebook'],
    ])('%s gives the package %s', (title, name) => {
        expect(toSds([], {}, title)).toBe(`package ${name} pipeline main {}`);
    });

    test('keeps a string that spans lines', () => {
        expect(exportCells(['"a\n  b"'], 'sds')).toMatchObject({ text: expect.stringContaining('"a\n  b"') });
    });

    test('reports each of our additions once, also in the files that it reaches', () => {
        const cells = ['from c import s s(); Table({}).sliceRows(end = 1); [1].join(); ["a"].join(); [2].join()'];
        expect(exportCells(cells, 'sds', { 'c.sds': 'package c segment s() { print(1); }' })).toMatchObject({
            notes: [/`end` of `sliceRows`/, /`join`/, /`print`/].map((pattern) => expect.stringMatching(pattern)),
        });
    });

    test('reports added types, attributes, values and comparisons', () => {
        const cell = `segment s(g: GroupedTable, n: NeuralNetworkRegressor<Any, Any>) { n.layers; }
            Table.fromCsvFile("a.csv", ";"); Table.fromCsvFile("a.csv", null).filterRows((row) -> row["a"] != null)`;
        expect(exportCells([cell], 'sds')).toMatchObject({
            notes: [/`GroupedTable`/, /`layers`/, /`separator`/, /cell with `null`/].map((pattern) =>
                expect.stringMatching(pattern),
            ),
        });
    });

    test('the list of additions names what the library has', () => {
        const workspace = new Workspace(library);
        workspace.setCell('cell', 'print; Table; GroupedTable; NeuralNetworkClassifier; NeuralNetworkRegressor;');
        const names: string[] = [];
        walk(workspace.document('cell')!.module, (reference) => {
            const declaration = reference.kind === 'Reference' && workspace.checker.declarationOf(reference);
            if (declaration)
                walk(declaration, (node) => void (isDeclaration(node) && names.push(qualifiedNameOf(node))));
        });
        expect(names).toEqual(expect.arrayContaining([...ADDITIONS]));
    });
});

test('errors stop an export, also those of a file that is reached', () => {
    const files = { 'a.sds': 'package a segment s() { nope(); }' };
    expect(exportCells(['1', 'nope'], 'python')).toMatchObject({ errors: [{ documentId: 'cell1' }] });
    expect(exportCells(['from a import s s()'], 'python', files)).toMatchObject({ errors: [{ documentId: 'a.sds' }] });
});

test('a script has readable names, and its prose stays a comment', () => {
    const cells = [
        '# Doubles\rimport os',
        'segment twiceOf(someValue: Int) -> r: Int { yield r = 2 * someValue; }',
        'val len = twiceOf(1); val lambda = 1;',
        'val len = len + "a".length(); len + lambda',
    ];
    const { text } = exportCells(cells, 'python') as { text: string };
    expect(text).toContain(
        '# # Doubles\n# import os\ndef twice_of(some_value):\n    r = 2 * some_value\n    return r\n',
    );
    expect(text).toContain(
        '    len_2 = complete(twice_of(1))\n    lambda_ = 1\n\n    len_3 = complete(len_2 + len("a"))\n    show(len_3 + lambda_)\n',
    );
});

describe('a file as cells', () => {
    function toCells(text: string, files: Record<string, string> = {}): string[] {
        const workspace = new Workspace(library);
        for (const [name, content] of Object.entries({ ...files, 'p.sds': text })) workspace.setFile(name, content);
        const cells = fileToCells(workspace.checker, workspace.document('p.sds')!);
        const code = cells
            .filter(({ kind }) => kind === 'code')
            .map(({ text }, index) => ({ id: `cell${index}`, text }));
        workspace.setCells(code);
        expect(
            code.flatMap(({ id }) => workspace.diagnostics(id)).filter(({ severity }) => severity === 'error'),
        ).toEqual([]);
        return cells.map(({ kind, text }) => `${kind}: ${text.replace(/\s+/g, ' ')}`);
    }

    test('has a cell for each paragraph and output, and prose for lone comments', () => {
        const text = `/* About */
            package p
            from math import e
            pipeline main {
                // Load

                // one
                val a = e;
                val b = 2; // two

                out a;
                out b;
                "dropped".length();
            }`;
        expect(toCells(text)).toEqual([
            'markdown: About',
            'code: from math import e',
            'markdown: Load',
            'code: // one val a = e; val b = 2; // two',
            'code: out a; out b;',
            'code: _ = "dropped".length();',
        ]);
    });

    test('declares segments before their use', () => {
        expect(toCells('package p pipeline main { a(); } segment a() { b(); } segment b() {} segment c() {}')).toEqual([
            'code: segment a() { b(); } segment b() {}',
            'code: segment c() {}',
            'code: a();',
        ]);
    });

    test('names the package where a cell needs its other files', () => {
        const files = { 'q.sds': 'package p internal segment near() {}' };
        expect(toCells('package p pipeline main { val a = 1;\n\nnear(); }', files)).toEqual([
            'code: val a = 1;',
            'code: package p near();',
        ]);
    });
});
