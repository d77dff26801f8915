import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkDocument, renderRulesPage } from '../../src/rules';
import { topics } from '../../src/rules/catalogue';
import type { Example } from '../../src/rules/rule';
import { syntaxCatalogue } from '../../src/syntax';
import { Workspace } from '../../src/workspace';
import { library, openProject } from '../support';
import { expectSoundFixes } from './fixing';

const root = join(__dirname, '../../..');
const fileNames = { pipeline: 'example.sds', stub: 'example.sdsstub', mixed: 'example.sdsdev' };

function open({ kind = 'cell', verbatim, files = {}, cellAbove }: Example, text: string) {
    if (kind === 'cell') {
        return { ...openProject(files, [cellAbove ?? '', text]), id: 'cell2' };
    }
    const id = fileNames[kind];
    return { ...openProject({ ...files, [id]: verbatim ? text : `package example\n\n${text}` }, []), id };
}

// The data rules need facts about files, and are tested with them.
const rules = topics.filter(({ title }) => title !== 'Data').flatMap((topic) => topic.rules);

describe.each(rules.map((rule) => [rule.code, rule] as const))('%s', (code, { example, severity }) => {
    test('reports its bad example, with a next step and no other error', () => {
        const { workspace, id } = open(example, example.bad);
        const diagnostics = workspace.diagnostics(id);
        expect(diagnostics).toContainEqual(expect.objectContaining({ code, severity }));
        expect(diagnostics.filter((it) => it.severity === 'error' && it.code !== code)).toEqual([]);
        expect(diagnostics.filter((it) => it.severity === 'error' && !it.help)).toEqual([]);
        expectSoundFixes(workspace, id);
    });

    test('accepts its good example', () => {
        const { workspace, id } = open(example, example.good);
        const unavoidable = (other: string) => other === 'experimental/language-feature' && other !== code;
        expect(workspace.diagnostics(id).filter((it) => !unavoidable(it.code))).toEqual([]);
    });
});

test('no two rules share a code', () => {
    const codes = [...syntaxCatalogue(), ...topics.flatMap((topic) => topic.rules)].map(({ code }) => code);
    expect(codes).toEqual([...new Set(codes)]);
});

test('docs/rules.md is up to date (run `node scripts/document-rules.mjs`)', () => {
    expect(readFileSync(join(root, 'docs/rules.md'), 'utf8').replaceAll('\r\n', '\n')).toBe(renderRulesPage());
});

test('the standard library has no errors or warnings', () => {
    const workspace = new Workspace(library);
    const paths = readdirSync(join(root, 'stdlib'), { recursive: true, encoding: 'utf8' });
    const documents = paths
        .filter((path) => path.endsWith('.sdsstub'))
        .map((path) => workspace.document(`stdlib/${path}`)!);
    const faults = documents.flatMap((document) =>
        checkDocument(workspace.checker, document)
            .filter(({ severity }) => severity !== 'info')
            .map(({ code, message }) => `${document.id}: ${code}: ${message}`),
    );
    expect(documents.length).toBeGreaterThan(0);
    expect(faults).toEqual([]);
});
