import { groupBy } from '../../src/binding/declarations';
import { analyseGrammar, documentationOf, LineMap, nodeAt, parse, spellString, walk } from '../../src/syntax';
import { codesOf, shapeOf } from './shape';
import fc from 'fast-check';

const expressionOf = (text: string) => parse('test', text, 'cell').module.statements[0].expression;

test("the grammar passes Chevrotain's validation", () => {
    // Node 20 lacks this. Chevrotain needs it for its validation only, which the product skips.
    (Object as { groupBy?: unknown }).groupBy ??= (items: unknown[], keyOf: (item: unknown) => string) =>
        Object.fromEntries(groupBy(items, keyOf));
    expect(() => analyseGrammar(true)).not.toThrow();
});

test.each([
    ['a or b and not c == d', '(Infix or a (Infix and b (Prefix not (Infix == c d))))'],
    ['a == b < c + d * e ?: f', '(Infix == a (Infix < b (Infix + c (Infix * d (Infix ?: e f)))))'],
    ['a - b - c', '(Infix - (Infix - a b) c)'],
    ['not a and b', '(Infix and (Prefix not a) b)'],
    ['-a.b as (T) ?: c', '(Infix ?: (Cast (Prefix - (MemberAccess a b)) (NamedType T)) c)'],
    ['a?.b?(c = 1)?[2]', '(IndexedAccess ? (Call ? (MemberAccess ? a b) (ArgumentList (Argument c 1))) 2)'],
    ['(a)', '(Parenthesized a)'],
    ['(a) -> a + 1', '(ExpressionLambda (ParameterList (Parameter a)) (Infix + a 1))'],
    ['() { yield r = 1; }', '(BlockLambda (ParameterList) (Block (Assignment (LambdaResult r) 1)))'],
    ['{1: [2,],}', '(MapLiteral (MapEntry 1 (ListLiteral 2)))'],
    ['`a { {1: `{ b }`} } \\{ }`', '(Template "a " (MapLiteral (MapEntry 1 (Template "" b ""))) " { }")'],
    ['`{ }`', '(Template "" "")'],
    ['^val', 'val'],
    ['value', 'value'],
])('%s', (text, shape) => {
    expect(codesOf(text)).toEqual([]);
    expect(shapeOf(expressionOf(text))).toBe(shape);
});

test.each([
    ['12345678901234567890123', 12345678901234567890123n],
    ['007', 7n],
    ['2e3', 2000],
    ['1.0', 1],
    [String.raw`"\n\t\0\u00e9\q\u12\\"`, '\n\t\0équ12\\'],
    ['"two\nlines"', 'two\nlines'],
])('the value of %s', (text, value) => {
    expect(expressionOf(text)).toEqual(expect.objectContaining({ value }));
});

test('a spelt string parses to itself', () => {
    const unit = fc.oneof(fc.constantFrom(...'"\\{}`\n\0u1'), fc.string({ unit: 'binary', maxLength: 1 }));
    const property = fc.property(fc.string({ unit }), (value) => {
        expect(codesOf(spellString(value))).toEqual([]);
        expect(expressionOf(spellString(value))).toEqual(expect.objectContaining({ value }));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
});

test('a stub file may hold every kind of declaration', () => {
    const text = `@PythonModule("shop_impl") package shop from other import A as B, C
        @Experimental internal class Box<out T sub Any = Int>(const size: Int = 1,) sub Base where { size > 0 else "no" } {
            static attr empty: Box<Nothing>?
            @Pure fun map<R>(f: (item: T) -> result: R) -> (box: Box<T = R>, kind: union<Kind.Flat, literal<1, "a">>)
            enum Kind { Flat Deep(depth: Int) }
        }
        annotation Note(text: String)
        typealias Sizes = List<Int>`;
    const { module, diagnostics } = parse('test', text, 'stub');
    expect(diagnostics).toEqual([]);
    expect(module.annotations.map(({ target }) => target.text)).toEqual(['PythonModule']);
    expect(module.members.map(({ kind, name }) => `${kind} ${name.text}`)).toEqual([
        'Class Box',
        'Annotation Note',
        'TypeAlias Sizes',
    ]);
    walk(module, (node) => {
        expect(node.module === module && (node.parent ?? node).start <= node.start).toBe(true);
    });
});

describe('a cell', () => {
    test('mixes statements, imports and declarations, and needs no last semicolon', () => {
        expect(codesOf('val a = 1; segment s() {} from p import A\npipeline p {} a')).toEqual([]);
    });

    test('needs every semicolon inside braces', () => {
        expect(codesOf('pipeline p { out 1 }')).toEqual(['missing-semicolon']);
        expect(codesOf('f(() { out 1 })')).toEqual(['missing-semicolon']);
    });

    test('gives an annotation call at its top to the declaration below', () => {
        expect(parse('test', '@Experimental segment s() {}', 'cell').module.members[0].annotations).toHaveLength(1);
    });
});

test('the node at the end of a name is the one that the name belongs to', () => {
    const { module } = parse('test', 'abc.de(f)', 'cell');
    expect([0, 3, 4, 6, 7].map((offset) => shapeOf(nodeAt(module, offset)))).toEqual(['abc', 'abc', 'de', 'de', 'f']);
});

test('lines end in any of the three ways', () => {
    const lines = new LineMap('a\r\nbc\rd\n');
    expect([0, 4, 6, 8].map((offset) => lines.positionAt(offset).line)).toEqual([0, 1, 2, 3]);
    expect([0, 1, 2, 3].map((line) => lines.lineText(line))).toEqual(['a', 'bc', 'd', '']);
    expect(lines.offsetAt({ line: 1, column: 1 })).toBe(4);
});

describe('doc comments', () => {
    const documented = (text: string) => {
        const document = parse('test', text, 'cell');
        return documentationOf(document, document.module.members.at(-1)!);
    };

    test('have a description and tags', () => {
        const comment = [
            '/**',
            'Doubles, like {@link twice}.',
            '',
            '@param x The number',
            '  to double.',
            '@result r Twice that.',
        ];
        const text = `${[...comment, '@example', 'double(', '    1)', '@since 1.2'].join('\n * ')}\n */ segment double() {}`;
        expect(documented(text)).toEqual({
            description: 'Doubles, like `twice`.',
            parameters: new Map([['x', 'The number to double.']]),
            results: new Map([['r', 'Twice that.']]),
            typeParameters: new Map(),
            examples: ['double(\n    1)'],
            since: '1.2',
        });
    });

    test.each([
        ['/** A. */ @Experimental segment s() {}', 'A.'],
        ['@Experimental /** A. */ segment s() {}', 'A.'],
        ['/** A. */ // note\nsegment s() {}', 'A.'],
        ['/** A. */ segment a() {} segment s() {}', undefined],
        ['/* A. */ segment s() {}', undefined],
    ])('%s', (text, description) => {
        expect(documented(text)?.description).toBe(description);
    });
});
