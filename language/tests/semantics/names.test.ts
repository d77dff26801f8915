import { qualifiedNameOf } from '../../src/binding';
import type { Referrer } from '../../src/syntax';
import { openProject } from '../support';

const TOOLS = {
    'tools.sds': 'package tools\nsegment shared() {}\ninternal segment inner() {}\nprivate segment secret() {}',
    'broken.sds': 'package other\nsegment ( {{ val',
};

/** The first mark is a declaration, and each other mark must refer to it. */
test.each<[string, string[]]>([
    ['the nearest cell above', ['val x = 1;', 'val »x« = 2;', 'val x = »x«;', 'val x = 4;']],
    ['a placeholder of the own cell, after its statement', ['val x = 1;', 'val »x« = 2; out »x«;', '»x«']],
    ['the placeholder of a pipeline', ['pipeline x { val »x« = 1; } out »x«;', '»x«']],
    ['the later of two pipelines', ['pipeline a { val x = 1; } pipeline b { val »x« = 2; out »x«; }', '»x«']],
    ['a segment in all of its cell', ['val f = 1;', 'segment »f«() {} segment g() { »f«(); }', '»f«();']],
    ['a segment, from a segment, past a placeholder', ['segment »f«() {}', 'val f = 1;', 'segment g() { »f«(); }']],
    ['a type, past a placeholder', ['typealias »T« = Int', 'val T = 1;', 'segment f(p: »T«) {}']],
    ['a private segment of a cell', ['private segment »f«() {}', '»f«();']],
    ['a file that is pasted into a cell', ['package p\nsegment »f«() {}', 'from p import f as g', '»g«();']],
    ['a parameter, from a lambda', ['val p = 1; segment f(»p«: Int) { _ = () -> »p«; }']],
    ["a program's own `print`", ['segment »print«() {}', '»print«();']],
])('a name refers to %s', (_name, cells) => {
    const { workspace, marks } = openProject(TOOLS, cells);
    const [declaration, ...uses] = marks.map(({ node }) => node);
    for (const use of uses) expect(workspace.checker.declarationOf(use as Referrer) === declaration).toBe(true);
});

test.each<[string[], string | undefined]>([
    [['from tools import shared', '»shared«'], 'tools.shared'],
    [['val shared = 1;', 'from tools import *', '»shared«'], 'tools.shared'],
    [['from tools import *', 'val shared = 1;', '»shared«'], 'shared'],
    [['from tools import shared as s', '»shared«'], undefined],
    [['»shared«', 'from tools import shared'], undefined],
    [['from tools import *', '»inner«'], undefined],
    [['package tools\n»inner«'], 'tools.inner'],
    [['package tools\n»secret«'], undefined],
    [['val x = 1;', 'segment f() { _ = »x«; }'], undefined],
    [['val x = »x«;'], undefined],
    [['typealias Int = String', 'segment f(p: »Int«) {}'], 'safeds.lang.Int'],
    [['[1].»size«()'], 'safeds.lang.List.size'],
    [['Table({}).splitRows(0.5).»secondTable«'], 'safeds.data.tabular.containers.Table.splitRows.secondTable'],
])('%j', (cells, expected) => {
    const { workspace, marks } = openProject(TOOLS, cells);
    const declaration = workspace.checker.declarationOf(marks[0].node as Referrer);
    expect(declaration && qualifiedNameOf(declaration)).toBe(expected);
});

test('the names in scope are those that resolve, nearest first', () => {
    const cells = [
        'from tools import *\nval above = 1;',
        'val own = 1; val f = (p: Int) -> »p«; val later = 2;',
        'val below = 1;',
    ];
    const { workspace, marks } = openProject(TOOLS, cells);
    const names = workspace.checker.binder.namesInScope(marks[0].node, 'value');
    expect([...names.keys()].slice(0, 4)).toEqual(['p', 'own', 'above', 'shared']);
    expect(['f', 'later', 'below', 'inner', 'Table'].filter((name) => names.has(name))).toEqual(['Table']);
    expect([...names].filter(([name, find]) => find()?.name.text !== name)).toEqual([]);
});
