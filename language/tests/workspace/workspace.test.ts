import fc from 'fast-check';
import { Library, summarizeLibrary } from '../../src/binding';
import { printType } from '../../src/semantics';
import { Workspace } from '../../src/workspace';
import { supplyFacts } from '../data/titanic';
import { library, openCells, openProject } from '../support';

/** The documents whose diagnostics had to be worked out again after `edit`. */
function recheckedAfter(workspace: Workspace, edit: () => void): string[] {
    const before = new Map(workspace.documents().map(({ id }) => [id, workspace.diagnostics(id)]));
    edit();
    return workspace.documents().flatMap(({ id }) => (workspace.diagnostics(id) === before.get(id) ? [] : [id]));
}

describe('an edit re-checks only what it affects', () => {
    const CELLS = ['val a = 1;', 'val b = a + 1;', 'val c = 3;', 'out b;', 'from tools import f\nf();', 'out c;'];
    const open = () => openProject({ 'tools.sds': 'package tools\nsegment f() {}' }, CELLS).workspace;
    const reordered = (workspace: Workspace, order: number[]) =>
        workspace.setCells(order.map((n) => ({ id: `cell${n}`, text: CELLS[n - 1] ?? 'val b = 0;' })));

    test.each<[string, (workspace: Workspace) => void, string[]]>([
        ['the same text', (workspace) => workspace.setCell('cell1', CELLS[0]), []],
        ['a new value', (workspace) => workspace.setCell('cell1', 'val a = 2;'), ['cell1', 'cell2', 'cell4']],
        [
            'a name that hides another',
            (workspace) => workspace.setCell('cell3', 'val c = 3; val b = 0;'),
            ['cell3', 'cell4', 'cell6'],
        ],
        ['a new last cell', (workspace) => workspace.setCell('cell7', 'val a = 5;'), ['cell7']],
        ['a new cell in between', (workspace) => reordered(workspace, [1, 2, 7, 3, 4, 5, 6]), ['cell7', 'cell4']],
        ['a removed cell', (workspace) => workspace.removeCell('cell3'), ['cell6']],
        ['a harmless move', (workspace) => reordered(workspace, [3, 1, 2, 4, 5, 6]), []],
        ['a harmful move', (workspace) => reordered(workspace, [2, 1, 3, 4, 5, 6]), ['cell2', 'cell4']],
        ['an edited file', (workspace) => workspace.setFile('tools.sds', 'package tools'), ['tools.sds', 'cell5']],
        [
            'a broken file that nobody uses',
            (workspace) => workspace.setFile('z.sds', 'package tools\nsegment ('),
            ['z.sds'],
        ],
    ])('%s', (_name, edit, expected) => {
        const workspace = open();
        expect(recheckedAfter(workspace, () => edit(workspace))).toEqual(expected);
    });
});

test('after any edits, the diagnostics are those of a new workspace', () => {
    const texts = fc.constantFrom(
        ...[
            'val a = 1;',
            'val a = "x";',
            'val b = a * 2;',
            'val a = b; out f(a);',
            'pipeline p { val b = 1.5; }',
            'val (',
        ],
        ...[
            'from tools import *',
            'from tools import g as f',
            'package tools\nsegment g(p: Int) {}',
            'package tools\ng(a);',
        ],
        ...[
            'segment f(p: T) -> r: Int { yield r = 1; }',
            'typealias T = String',
            'typealias T = Int',
            'segment h() { g(1); }',
        ],
        ...['val t = Table.fromCsvFile("titanic.csv");', 'val t = t.removeColumns("age");', 't.toCsvFile("x.csv");'],
        'Table.fromCsvFile("x.csv")',
    );
    const fileTexts = fc.constantFrom(
        'package tools\nsegment f(p: Int) {}',
        'package tools\nsegment g(p: String) { f(1); }',
        '',
    );
    const id = fc.constantFrom('c1', 'c2', 'c3', 'c4', 'c5', 'c6');
    const edits = fc.oneof(
        {
            weight: 5,
            arbitrary: fc.tuple(id, texts).map(
                ([cell, text]) =>
                    (w: Workspace) =>
                        w.setCell(cell, text),
            ),
        },
        id.map((cell) => (w: Workspace) => w.removeCell(cell)),
        fc.tuple(fc.constantFrom('a.sds', 'b.sds'), fileTexts).map(
            ([file, text]) =>
                (w: Workspace) =>
                    text ? w.setFile(file, text) : w.removeFile(file),
        ),
        fc.tuple(id, texts, fc.nat(5)).map(([cell, text, position]) => (w: Workspace) => {
            const others = w.documents().filter(({ id, kind }) => kind === 'cell' && id !== cell);
            w.setCells(others.toSpliced(position, 0, w.document(cell) ?? ({ id: cell, text } as never)));
        }),
    );
    const diagnosticsOf = (workspace: Workspace) => {
        supplyFacts(workspace);
        return workspace.documents().map((document) => workspace.diagnostics(document.id));
    };
    const property = fc.property(fc.array(edits, { minLength: 12, maxLength: 25 }), (steps) => {
        const edited = new Workspace(library);
        for (const step of steps) {
            step(edited);
            const fresh = new Workspace(library);
            for (const file of edited.fileIds()) fresh.setFile(file, edited.document(file)!.text);
            fresh.setCells(edited.documents().filter(({ kind }) => kind === 'cell'));
            expect(diagnosticsOf(edited)).toEqual(diagnosticsOf(fresh));
        }
    });
    fc.assert(property, { seed: 8, numRuns: 100 });
});

test('a cell tells which names it needs and which cells provide them', () => {
    const cells = ['from tools import f', 'val a = 1;', 'val unrelated = 2;', 'val own = a; f(own, lost); print(own);'];
    const { workspace } = openProject({ 'tools.sds': 'package tools\nsegment f() {}' }, cells);
    const names = [...workspace.outsideNamesOf('cell4')].map(([name, declaration]) => `${name} ${declaration?.kind}`);
    expect(names).toEqual(['a Placeholder', 'f Segment', 'lost undefined', 'print Fun']);
    expect(workspace.documentsReadBy('cell4').map((document) => document.id)).toEqual(['cell2', 'tools.sds', 'cell1']);
});

test('a chain of 10,000 cells is typed from its far end, also after an edit at its start', () => {
    const { workspace, marks } = openCells('val x = 0;', ...Array(10_000).fill('val x = x + 1;'), '»x«');
    const typeOfLast = () => printType(workspace.checker.typeOf(marks[0].node));
    expect(typeOfLast()).toBe('literal<10000>');
    workspace.setCell('cell1', 'val x = 0.5;');
    expect(typeOfLast()).toBe('literal<10000.5>');
});

test('a file of the library is loaded only when it is needed', () => {
    const files = library.ids().map((id) => library.document(id)!);
    const read = new Set<string>();
    const watched = summarizeLibrary(files).map((file) => ({
        ...file,
        get stored() {
            read.add(file.id);
            return file.stored;
        },
    }));
    const workspace = new Workspace(new Library(watched));
    expect(read.size).toBe(0);
    workspace.setCell('cell', 'val n = 1 + 2; out nn;');
    expect(workspace.diagnostics('cell')).toHaveLength(1);
    expect([...read].filter((id) => !id.includes('lang'))).toEqual([]);
});
