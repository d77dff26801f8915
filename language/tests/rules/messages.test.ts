import { applyEdits, linesOf } from '../../src/syntax';
import type { Diagnostic, SourceDocument } from '../../src/syntax';
import { openCells, openProject } from '../support';
import { expectSoundFixes } from './fixing';
import { cellAbove, mistakes } from './mistakes';

function render(document: SourceDocument, { code, severity, range, message, help, fix }: Diagnostic): string {
    const { line, column } = linesOf(document).positionAt(range.start);
    const source = document.text.split('\n');
    source.splice(line + 1, 0, ' '.repeat(column) + '^'.repeat(range.end - range.start));
    const fixed = fix && `${fix.title} => ${applyEdits(document.text, fix.edits)}`;
    return [...source, `${severity} ${code}: ${message}`, help, fixed].filter(Boolean).join('\n');
}

describe.each(Object.entries(mistakes))('%s', (_theme, cells) => {
    const { workspace } = openCells(cellAbove);

    test('each mistake gets one diagnostic, with a next step', () => {
        const rendered = cells.map((text) => {
            workspace.setCell('mistake', text);
            const diagnostics = workspace.diagnostics('mistake').filter(({ severity }) => severity !== 'info');
            expect({ text, diagnostics }).toEqual({
                text,
                diagnostics: [expect.objectContaining({ help: expect.any(String) })],
            });
            return render(workspace.document('mistake')!, diagnostics[0]);
        });
        expect(`\n${rendered.join('\n\n')}\n`).toMatchSnapshot();
    });

    test('the fixes remove their diagnostics and converge', () => {
        for (const text of cells) {
            workspace.setCell('mistake', text);
            expectSoundFixes(workspace, 'mistake');
        }
    });
});

describe('fixes', () => {
    function fixed(text: string, id = 'cell1'): string {
        const library = { 'films.sdsstub': 'package films\n\n@Pure fun load() -> result: Int\n@Pure fun save()' };
        const { workspace } =
            id === 'cell1' ? openProject(library, [text]) : openProject({ ...library, [id]: text }, []);
        expectSoundFixes(workspace, id);
        return applyEdits(text, workspace.diagnostics(id).find(({ fix }) => fix)?.fix?.edits ?? []);
    }

    test.each([
        ['load()', 'from films import load\nload()'],
        ['from films import save\nload()', 'from films import save\nfrom films import load\nload()'],
        ['from films import load as read\nload()', 'from films import load as read\nread()'],
        ['1 + 2 + "{`" + `a{ 3 }`', '`{ 1 + 2 }\\{\\`a{ 3 }`'],
        ['"abc".substring(1, 2)', '"abc".substring(start = 1, end = 2)'],
        [
            'segment s(t: String?) { print(t /* ? */ .length()); }',
            'segment s(t: String?) { print(t /* ? */ ?.length?()); }',
        ],
        ['val n = 1; "{n} of { n }"', 'val n = 1; `{n} of { n }`'],
        ['val value = 1; val ^class = 2; clas', 'val value = 1; val ^class = 2; ^class'],
    ])('%s', (before, after) => expect(fixed(before)).toBe(after));

    test('an import goes below the package line', () => {
        expect(fixed('package p\n\npipeline p { out load(); }', 'a.sds')).toBe(
            'package p\n\nfrom films import load\n\npipeline p { out load(); }',
        );
    });

    test('a package is named after its file', () => {
        expect(fixed('pipeline p {}', 'steps/cleaning.sds')).toBe('package cleaning\n\npipeline p {}');
    });

    test.each([
        ['two names are as near', 'val rate = 1; val rank = 2; rane'],
        ['the braces hold no name of a value', '"{n} {Table}"'],
        ['only a digit differs', 'val table1 = 1; table2'],
        ['the name is short', 'val age = 1; ago'],
        ['an effect would be lost', 'segment f() -> r: Int { print(1); yield r = 1; } 1 ?: f()'],
    ])('there is none if %s', (_why, text) => expect(fixed(text)).toBe(text));
});

test.each([
    [['total + 1', 'val total = 1;'], 'is declared only in a cell below'],
    [['from films import hidden'], 'is internal, so only its own package can use it'],
    [['from films import mine'], 'is private, so only its own file can use it'],
    [['from films import main'], 'is a pipeline'],
    [['val size = 1; segment s(n: size) { print(n); }'], '`size`'],
])('%j says why', (cells, part) => {
    const file = 'package films\ninternal segment hidden() {}\nprivate segment mine() {}\npipeline main {}';
    const { workspace } = openProject({ 'films.sds': file }, cells);
    expect(workspace.diagnostics('cell1').map(({ message }) => message)).toEqual([expect.stringContaining(part)]);
});
