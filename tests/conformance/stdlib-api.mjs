// Holds the stubs against a table of the names and types that existing programs use. Usage: stdlib-api.mjs TABLE.tsv
import { readFileSync } from 'node:fs';
import { readDeclarations } from '../stdlib/declarations.mjs';

const KINDS = { Attribute: 'attr', EnumVariant: 'variant' };

/** Where we differ on purpose: the declaration, the column, and what we have there. */
const DIFFERENCES = {
    // `null` lets the reader detect the separator.
    'Table.fromCsvFile': { parameters: 'path String; separator? String?; encoding? String?; decimalMark? String?' },
    'Table.sliceRows': { parameters: 'start? Int; length? Int?; end? Int?' },
    // The class is abstract in Python, so its constructor could only fail.
    InvertibleTableTransformer: { kind: 'class (no constructor)' },
};

function asRow(declaration) {
    const { name, kind, parameters, results, pythonPath } = declaration;
    const isTyped = kind === 'Attribute' || kind === 'TypeAlias';
    const hasNoConstructor = kind === 'Class' && !parameters;
    return {
        package: declaration.package,
        name: name + (declaration.typeParameters ?? ''),
        kind: `${declaration.isStatic ? 'static ' : ''}${KINDS[kind] ?? kind.toLowerCase()}${hasNoConstructor ? ' (no constructor)' : ''}`,
        python_name: name.split('.').at(-1) === pythonPath.at(-1) ? '' : pythonPath.at(-1),
        parameters: (parameters ?? [])
            .map((each) => `${each.name}${each.default ? '?' : ''} ${each.typeText}`)
            .join('; '),
        results: results.map((each) => (isTyped ? each.typeText : `${each.name} ${each.typeText}`)).join('; '),
        parent: declaration.parent ?? '',
    };
}

function problemsWith(expected, declaration) {
    if (!declaration) return [`${expected.name} is missing.`];
    const actual = asRow(declaration);
    // A macro may stand in for any Python function.
    const columns = Object.keys(expected).filter((column) => column !== 'python_name' || !declaration.macro);
    const wanted = { ...expected, ...DIFFERENCES[expected.name] };
    return columns
        .filter((column) => actual[column] !== wanted[column])
        .map((column) => `${expected.name}: ${column} is "${actual[column]}", not "${wanted[column]}".`);
}

const lines = readFileSync(process.argv[2], 'utf8').split(/\r?\n/).filter(Boolean);
const [header, ...rows] = lines.map((line) => line.split('\t'));
const declarations = new Map(readDeclarations().map((each) => [asRow(each).name, each]));
const problems = rows
    .map((row) => Object.fromEntries(header.map((column, index) => [column, row[index] ?? ''])))
    .flatMap((expected) => problemsWith(expected, declarations.get(expected.name)));

console.log([...problems, `${rows.length} declarations, ${problems.length} problems.`].join('\n'));
process.exitCode = problems.length > 0 || rows.length === 0 ? 1 : 0;
