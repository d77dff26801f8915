// The declarations in stdlib/ as plain data, parsed by the built compiler. Run as a script, it prints them as JSON.
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { root } from '../../scripts/paths.mjs';

const { parse } = createRequire(import.meta.url)(join(root, 'language/dist/index.cjs'));

export function readDeclarations() {
    const folder = join(root, 'stdlib');
    return readdirSync(folder, { recursive: true })
        .filter((path) => path.endsWith('.sdsstub'))
        .sort()
        .flatMap((path) => declarationsIn(parse(path, readFileSync(join(folder, path), 'utf8'), 'stub')));
}

function declarationsIn({ module, text }) {
    const source = (node) => (node ? text.slice(node.start, node.end) : null);
    const entry = (node) => ({
        name: node.name.text,
        pythonName: annotation(node, 'PythonName') ?? node.name.text,
        // The formatter breaks a long type inside its parentheses.
        typeText: source(node.type)?.replace(/\n\s*/g, '') ?? null,
        type: node.type && typeOf(node.type),
        default: source(node.defaultValue),
    });
    const flatten = (node, path) => [
        {
            package: module.packageName.text,
            name: [...path, node].map((each) => each.name.text).join('.'),
            kind: node.kind,
            isStatic: node.isStatic ?? false,
            pythonModule: annotation(module, 'PythonModule') ?? module.packageName.text,
            pythonPath: [...path, node].map((each) => entry(each).pythonName),
            macro: annotation(node, 'PythonMacro') ?? null,
            hasDocComment: text.slice(0, node.start).trimEnd().endsWith('*/'),
            typeParameters: source(node.typeParameters),
            parent: source(node.parentTypes?.[0]),
            parameters: node.parameters?.items.map(entry) ?? null,
            results: node.type ? [entry(node)] : (node.results?.items.map(entry) ?? []),
            bounds: (node.constraints?.items ?? []).map((each) => ({
                parameter: each.target.text,
                operator: each.operator,
                value: Number(source(each.bound)),
            })),
        },
        ...(node.body?.items ?? []).flatMap((member) => flatten(member, [...path, node])),
    ];
    return module.members.flatMap((member) => flatten(member, []));
}

function annotation(node, name) {
    return node.annotations.find((call) => call.target.text === name)?.arguments.items[0].value.value;
}

function typeOf(node) {
    if (node.kind === 'MemberType') return typeOf(node.member);
    return {
        name: node.target?.text ?? node.kind,
        arguments: node.typeArguments?.items.map((argument) => typeOf(argument.type)) ?? [],
        isNullable: node.isNullable ?? false,
    };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) console.log(JSON.stringify(readDeclarations()));
