import fc from 'fast-check';
import { isConstant, printValue } from '../../src/semantics';
import { spellString } from '../../src/syntax';
import { open, runCells } from './python';

const SEED = 20240;
const SAMPLES = 3000;

const segments = `
    segment square(x: Float, extra: Float = 0.5) -> r: Float { yield r = x * x + extra; }
    segment swap(a: Float, b: Float) -> (first: Float, second: Float) { yield second = a; yield first = b; }
    segment twice(f: (x: Float) -> y: Float, start: Float) -> r: Float { yield r = f(f(start)); }
`;

const filled = (form: string, ...parts: fc.Arbitrary<string>[]) =>
    fc.tuple(...parts).map((values) => form.replace(/#(\d)/g, (_, index) => values[Number(index)]));
const oneOf = (...words: string[]) => fc.constantFrom(...words);
const shallow = { maxDepth: 4, depthIdentifier: 'expression' };

const { any } = fc.letrec<Record<string, string>>((tie) => ({
    number: fc.oneof(
        shallow,
        fc.oneof(
            fc.nat(12).map(String),
            fc.bigInt(0n, 2n ** 80n).map(String),
            oneOf('0.0', '0.1', '1e15', '1e16', '1e21', '1e-4', '1e-5', '9007199254740993', '1e308'),
            fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }).map((value) => value.toExponential()),
        ),
        filled('#0 #1 #2', tie('number'), oneOf('+', '-', '*', '/', '%'), tie('number')),
        filled('(#0) #1 (#2)', tie('number'), oneOf('+', '-', '*', '/', '%'), tie('number')),
        filled('-#0', tie('number')),
        filled('(#0 ?: (#1))', oneOf('null', '0', '2.5'), tie('number')),
        filled('[#0, #1][#2]', tie('number'), tie('number'), oneOf('0', '1')),
        filled('{#0: #1, #2: #3}[#2]', tie('string'), tie('number'), tie('string'), tie('number')),
        filled('square(#0)', tie('number')),
        filled('swap(b = #0, a = #1).#2', tie('number'), tie('number'), oneOf('first', 'second')),
        filled('twice((x) -> x - #0, #1)', tie('number'), tie('number')),
    ),
    boolean: fc.oneof(
        shallow,
        oneOf('true', 'false'),
        filled('(#0 #1 #2)', tie('number'), oneOf('<', '<=', '>=', '>', '==', '===', '!=', '!=='), tie('number')),
        filled('((#0) #1 (#2))', tie('any'), oneOf('==', '!=', '===', '!=='), tie('any')),
        filled('((#0) #1 (#0))', tie('any'), oneOf('==', '!=', '===', '!==')),
        filled('#0 #1 #2', tie('boolean'), oneOf('and', 'or'), tie('boolean')),
        filled('not #0', tie('boolean')),
    ),
    string: fc.oneof(
        shallow,
        fc.string({ unit: oneOf(...'ab"\'\\{}$%`\n\r\t\0\x7f\x85ä😀\u2028'), maxLength: 4 }).map(spellString),
        filled('`a{ #0 }\\{{ #1 }`', tie('any'), tie('any')),
    ),
    any: fc.oneof(
        shallow,
        oneOf('null', '0', '1', '1.0', 'true', '"1"', '[]'),
        { arbitrary: tie('number'), weight: 4 },
        { arbitrary: tie('boolean'), weight: 3 },
        { arbitrary: tie('string'), weight: 2 },
        filled('[#0, #1]', tie('any'), tie('any')),
        filled('{#0: #1, #2: #3}', tie('string'), tie('any'), oneOf('"a"', '""'), tie('any')),
    ),
}));

test('what the compiler knows of an expression is what Python computes', () => {
    const expressions = fc.sample(any, { seed: SEED, numRuns: SAMPLES });
    const cell = open(segments + expressions.map((expression) => `out ${expression};`).join('\n'));
    expect(cell.workspace.document('cell')!.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    const [outcomes] = runCells([cell]);

    const known = cell.statements.flatMap(({ expression }, index) => {
        const value = cell.checker.constantOf(expression);
        const { results, error } = outcomes[index];
        const failed = error?.name === 'ZeroDivisionError' || error?.name === 'OverflowError';
        // A part whose value is not needed may still fail, as in `true or 1 / 0 > 1`.
        if (!isConstant(value) || failed) return [];
        return [{ code: expressions[index], compiler: printValue(value), python: results?.[0] ?? error?.message }];
    });
    expect(known.filter(({ compiler, python }) => compiler !== python).slice(0, 5)).toEqual([]);
    expect(known.length).toBeGreaterThan(SAMPLES / 2);
});
