import { getIndentation, StreamLanguage, syntaxTree } from '@codemirror/language';
import { EditorState } from '@codemirror/state';
import fc from 'fast-check';
import { tokenizer } from '../src/views/editor/tokenizer';

const language = StreamLanguage.define(tokenizer);

function styles(text) {
    const found = [];
    language.parser.parse(text).iterate({
        enter({ name, from, to, type }) {
            if (!type.isTop && name !== 'bracket') found.push(`${name} ${text.slice(from, to)}`);
        },
    });
    return found;
}

test.each([
    ['val ^val = 2e-3;', ['keyword val', 'variableName.definition ^val', 'operator =', 'number 2e-3']],
    ['@Pure fun f()', ['meta @Pure', 'keyword fun', 'variableName.definition f']],
    ['Table.of(valid, null)', ['variableName.special Table', 'propertyName of', 'variableName valid', 'atom null']],
    ['"a \\" // b" // c', ['string "a \\" // b"', 'comment // c']],
    ['"a\\\nval" 1', ['string "a\\', 'string val"', 'number 1']],
    ['/* a\n" */ 1', ['comment /* a', 'comment " */', 'number 1']],
    ['`a { {1: `b`} } \\{c` 2', ['string `a ', 'number 1', 'string `b`', 'string  \\{c`', 'number 2']],
    ['`{x}`', ['string `', 'variableName x', 'string `']],
])('%j is highlighted', (text, expected) => {
    expect(styles(text)).toEqual(expected);
});

test.each([
    'pipeline p {\n  val a = f(\n    1,\n  );\n}',
    'val a = t\n  .f((row) {\n    yield b = 1;\n  })\n  .g();\nout a;',
    'val a =\n  "{ (";\n// [\nout a;',
])('%j is indented as written', (doc) => {
    const state = EditorState.create({ doc, extensions: language });
    expect(syntaxTree(state).length).toBe(doc.length);
    const lines = doc.split('\n');
    const indented = lines.map((_, index) => getIndentation(state, state.doc.line(index + 1).from));
    expect(indented).toEqual(lines.map((line) => line.search(/\S/)));
});

test('any text is read to its end', () => {
    const piece = fc.constantFrom(...'"`{}()[]\\/*\n a1.@^🙂', '/*', '*/', '//');
    const readsAll = (text) => language.parser.parse(text).length === text.length;
    fc.assert(fc.property(fc.string({ unit: piece, maxLength: 30 }), readsAll), { seed: 1, numRuns: 500 });
});
