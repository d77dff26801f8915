import { format } from '../../src/editor';

const lines = (...texts: string[]) => texts.join('\n');

describe('a cell', () => {
    test.each([
        ['val  a=f( 1,b=- 2 ) [ 0 ] ?. c;a', 'val a = f(1, b = -2)[0]?.c;\na'],
        ['t.removeColumns(["a","b"]).plot.boxPlots()', 't.removeColumns(["a", "b"]).plot.boxPlots()'],
        ['f(\n1,2)', lines('f(', '    1,', '    2', ')')],
        ['f([\n1])', lines('f([', '    1', '])')],
        ['t\n.a().b()\n.c(\n1);', lines('t', '    .a().b()', '    .c(', '        1', '    );')],
        ['val a =\n1 +\n2;', lines('val a =', '    1', '        + 2;')],
        ['f((x){yield y=x;})', lines('f((x) {', '    yield y = x;', '})')],
        ['out 1;\n\n\n\nout 2;segment s(){}out 3', lines('out 1;', '', 'out 2;', '', 'segment s() {}', '', 'out 3')],
        ['`a{1+2}b`', '`a{ 1 + 2 }b`'],
        ['"two\n  lines"', '"two\n  lines"'],
        ['x as(Map< String,List<Int>? >)', 'x as (Map<String, List<Int>?>)'],
    ])('%j', (text, formatted) => {
        expect(format(text, 'cell')).toBe(formatted);
        expect(format(formatted, 'cell')).toBe(formatted);
    });

    test('breaks a long chain before its methods, and a long list before its items', () => {
        const [a, b] = ['a', 'b'].map((letter) => `"${letter.repeat(50)}"`);
        expect(format(`val t = Table.read(${a}).drop(${b}).go();`, 'cell')).toBe(
            lines(`val t = Table.read(${a})`, `    .drop(${b})`, '    .go();'),
        );
        expect(format(`f(${a}, [${b}]);`, 'cell')).toBe(lines('f(', `    ${a},`, `    [${b}]`, ');'));
    });
});

describe('a file', () => {
    test('spreads lists that are long or hold something complex', () => {
        expect(format('package p segment s(xs:List<Int>)->r:Int{f(1,2);f(g(),2);}', 'pipeline')).toBe(
            lines('package p', '', 'segment s(', '    xs: List<Int>', ') -> r: Int {', '    f(1, 2);') +
                lines('', '    f(', '        g(),', '        2', '    );', '}', ''),
        );
    });

    test('keeps Windows line ends', () => {
        expect(format('package p\r\nclass C{attr a}', 'stub')).toBe(
            'package p\r\n\r\nclass C {\r\n    attr a\r\n}\r\n',
        );
    });
});

describe('comments', () => {
    test.each([
        ['out 1;   // one\n\n\n// two\nout 2; /* end */', lines('out 1; // one', '', '// two', 'out 2; /* end */')],
        ['f(1, // one\n2 // two\n)', lines('f(', '    1, // one', '    2 // two', ')')],
        ['f(/* a */1/* b */,2)', 'f(/* a */ 1 /* b */, 2)'],
        ['pipeline p {\n// to do\n}', lines('pipeline p {', '    // to do', '}')],
        ['pipeline p {out 1;\n// last\n}', lines('pipeline p {', '    out 1;', '    // last', '}')],
        ['pipeline p {out 1;\n\n\n// last\n\n}', lines('pipeline p {', '    out 1;', '', '    // last', '}')],
        ['t\n// why\n.a()', lines('t', '    // why', '    .a()')],
        ['out // what\n1', lines('out // what', '    1')],
        [
            'out 1;\n    /**\n       * Doc.\n  */\nsegment s() {}',
            lines('out 1;', '', '/**', ' * Doc.', ' */', 'segment s() {}'),
        ],
    ])('%j', (text, formatted) => {
        expect(format(text, 'cell')).toBe(formatted);
        expect(format(formatted, 'cell')).toBe(formatted);
    });
});

test('a text with a syntax error is left alone', () => {
    expect(format('val  a = ;', 'cell')).toBe('val  a = ;');
});
