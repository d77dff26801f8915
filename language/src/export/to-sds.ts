/** A notebook as one file with one pipeline, in the language that the official compiler accepts. */
import { packageOf } from '../binding';
import { resultCountOf } from '../codegen';
import { format } from '../editor';
import type { Checker } from '../semantics';
import { applyEdits, isKeyword, nameOf, spellName, walk } from '../syntax';
import type { Argument, Assignment, Name, SourceDocument, TextEdit } from '../syntax';
import { FileNames, type Binding } from './names';
import type { Section } from './notebook';
import { endsCell, isStatement, outlineOf, type Entry } from './outline';

export function notebookToSds(checker: Checker, sections: readonly Section[], title: string): string {
    const documents = sections.filter((section) => typeof section !== 'string');
    const names = new FileNames(checker, documents);
    const renamings = renamingsOf(names.bindings);

    const heading: string[] = [];
    const members: string[] = [];
    const statements: string[] = [];
    let prose = heading;
    for (const section of sections) {
        if (typeof section === 'string') {
            prose.push(
                `${section
                    .split(/\r\n?|\n/)
                    .map((line) => `// ${line}`.trimEnd())
                    .join('\n')}\n`,
            );
            continue;
        }
        const entries = outlineOf(section).filter(
            ({ node, comments }) => node?.kind !== 'Import' || comments.length > 0,
        );
        const home = entries.some(({ node }) => node?.kind === 'Segment' || node?.kind === 'TypeAlias')
            ? members
            : statements;
        const rest = entries.some(({ node }) => isStatement(node)) ? statements : home;
        if (prose !== heading) rest.push(...prose);
        prose = [];
        for (const entry of entries) {
            const isMember = entry.node && entry.node.kind !== 'Import' && !isStatement(entry.node);
            const text = rewrite(checker, section, entry, renamings);
            (isMember ? members : rest).push(entry.startsParagraph ? `\n${text}` : text);
        }
        rest.push('');
    }
    if (prose !== heading) statements.push(...prose);

    const outside = names.bindings.filter(({ declaration }) => checker.binder.documentOf(declaration).kind !== 'cell');
    const text = [
        ...heading,
        `package ${dotted(packageFor(outside, identifierFrom(title)))}\n`,
        ...importsOf(checker, outside),
        '',
        ...members,
        `\npipeline ${names.unused('main')} {`,
        statements.join('\n').trim(),
        '}\n',
    ].join('\n');
    return format(text, 'pipeline');
}

function renamingsOf(bindings: readonly Binding[]): Map<Name, string> {
    const renamed = bindings.filter(({ name, written }) => name !== written);
    return new Map(renamed.flatMap(({ name, places }) => places.map((place) => [place, name])));
}

function rewrite(checker: Checker, { text }: SourceDocument, entry: Entry, renamings: Map<Name, string>): string {
    const { node } = entry;
    const edits: TextEdit[] = [];
    const insert = (offset: number, inserted: string): number =>
        edits.push({ start: offset, end: offset, text: inserted });
    if (node?.kind === 'Import') edits.push({ start: node.start, end: node.end, text: '' });
    if (isStatement(node) && endsCell(node) && resultCountOf(checker, node.expression) > 0) insert(node.start, 'out ');
    if (node && node.kind !== 'Import') {
        walk(node, (inner) => {
            const name = nameOf(inner);
            const renamed = name && renamings.get(name);
            if (renamed) edits.push({ start: name.start, end: name.end, text: renamed });
            if (inner.kind === 'Argument') insert(inner.start, missingName(checker, inner));
            // The official compiler refuses a placeholder that is only another name for a value.
            if (inner.kind === 'Assignment' && isAlias(checker, inner)) {
                insert(inner.expression.start, '[');
                insert(inner.expression.end, '][0]');
            }
        });
    }
    if (isStatement(node) && text[node.end - 1] !== ';') insert(node.end, ';');
    const shifted = edits.map((edit) => ({ ...edit, start: edit.start - entry.start, end: edit.end - entry.start }));
    return applyEdits(text.slice(entry.start, entry.end), shifted);
}

function missingName(checker: Checker, argument: Argument): string {
    const parameter = checker.parameterOf(argument);
    return parameter?.defaultValue && !argument.target ? `${spellName(parameter.name.text)} = ` : '';
}

function isAlias(checker: Checker, { assignees, expression }: Assignment): boolean {
    const declaration = expression.kind === 'Reference' ? checker.declarationOf(expression) : undefined;
    return (
        assignees[0]?.kind === 'Placeholder' &&
        (declaration?.kind === 'Placeholder' || declaration?.kind === 'Parameter')
    );
}

/** What is internal to a package can be used only from a file of that package. */
function packageFor(outside: readonly Binding[], name: string): string {
    const internal = outside.find(({ declaration }) => 'visibility' in declaration && declaration.visibility);
    return internal ? packageOf(internal.declaration) : name;
}

function importsOf(checker: Checker, outside: readonly Binding[]): string[] {
    const byPackage = new Map<string, string[]>();
    for (const { declaration, name } of outside) {
        const original = declaration.name.text;
        const packageName = packageOf(declaration);
        if (name === original && checker.binder.isLibrary(declaration) && packageName.startsWith('safeds')) continue;
        const imported = name === original ? spellName(name) : `${spellName(original)} as ${spellName(name)}`;
        byPackage.set(packageName, [...(byPackage.get(packageName) ?? []), imported]);
    }
    return [...byPackage].map(([name, imported]) => `from ${dotted(name)} import ${imported.sort().join(', ')}`).sort();
}

function dotted(packageName: string): string {
    return packageName.split('.').map(spellName).join('.');
}

/** A name in lowerCamelCase. Packages that start with `safeds` are the library's. */
function identifierFrom(title: string): string {
    const words =
        title
            .normalize('NFKD')
            .replace(/\p{M}/gu, '')
            .match(/[A-Za-z\d]+/g) ?? [];
    const capitalized = words.map((word) => word[0].toUpperCase() + word.slice(1)).join('');
    const name = capitalized.replace(/^[A-Z]+/, (start) => start.toLowerCase());
    return /^(?!safeds)[a-z]/.test(name) && !isKeyword(name) ? name : `notebook${capitalized}`;
}
