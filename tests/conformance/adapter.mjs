// Lets the conformance runner question the built `language` package, with the standard library loaded.
import { readdirSync, readFileSync } from 'node:fs';
import language from '../../language/dist/index.cjs';

const stdlib = new URL('../../stdlib/', import.meta.url);
const stubs = readdirSync(stdlib, { recursive: true })
    .filter((path) => path.endsWith('.sdsstub'))
    .map((path) => ({ id: `stdlib/${path}`, text: readFileSync(new URL(path, stdlib), 'utf8') }));
const library = new language.Library(language.summarizeLibrary(stubs));

export const parses = (text) => !language.hasSyntaxErrors(language.parse('main.sdsdev', text, 'mixed'));

export const format = (text) => language.format(text, 'mixed');

export function open(files) {
    const workspace = new language.Workspace(library);
    for (const [id, text] of Object.entries(files)) workspace.setFile(id, text);
    const { checker } = workspace;

    /** The nodes that have the range, or whose name has it, outermost first. */
    function nodesAt(file, [start, end]) {
        const nodes = [];
        language.walk(workspace.document(file).module, (node) => {
            const matches = [node, language.nameOf(node)].some((range) => range?.start === start && range.end === end);
            if (matches && node.kind !== 'Module') nodes.push(node);
        });
        return nodes;
    }

    return {
        diagnostics: (file) =>
            workspace
                .diagnostics(file)
                .map(({ code, severity, range }) => ({ code, severity, range: [range.start, range.end] })),
        definitionOf(file, range) {
            const referrer = nodesAt(file, range).findLast(language.isReferrer);
            const declaration = referrer && checker.declarationOf(referrer);
            if (!declaration) return undefined;
            const { start, end } = declaration.name;
            return { file: checker.binder.documentOf(declaration).id, range: [start, end] };
        },
        typeOf: (file, range) => language.printType(checker.typeOf(nodesAt(file, range)[0])),
        constantOf: (file, range) => language.printValue(checker.constantOf(nodesAt(file, range)[0])),
    };
}
