/** How declarations are shown to the user. */
import { annotationValuesOf, parametersOf, printType, resultsOf, stringOf, typeParametersOf } from '../semantics';
import type { Checker, Type, TypeSubstitutions } from '../semantics';
import { documentationOf, enclosing, isDeclaration, spellName } from '../syntax';
import type { Callable, Declaration, Node, Parameter, Range } from '../syntax';

/** A longer type or default value is cut, since it is shown within a line. */
const MAX_INLINE_LENGTH = 60;

export function shortened(text: string): string {
    const line = text.replace(/\s*[\r\n]\s*/g, ' ');
    if (line.length <= MAX_INLINE_LENGTH) return line;
    return `${[...line.slice(0, 2 * MAX_INLINE_LENGTH)].slice(0, MAX_INLINE_LENGTH - 1).join('')}…`;
}

/** Nobody wrote the type of a placeholder, and `Int` says more to a reader than `literal<1>`. */
export function typeText(checker: Checker, node: Node, substitutions?: TypeSubstitutions): string {
    const isWritten = 'type' in node && node.type !== undefined;
    const shown = (type: Type): Type => (isWritten ? type : checker.widen(type));
    const widened = new Map([...(substitutions ?? [])].map(([parameter, type]) => [parameter, checker.widen(type)]));
    return printType(checker.substitute(shown(checker.typeOf(node)), widened));
}

export interface SignatureText {
    /** Such as `(a: Int, b: Int = 1) -> sum: Int`. */
    readonly text: string;
    readonly parameters: ReadonlyMap<Parameter, Range>;
}

export function signatureText(checker: Checker, callable: Callable, substitutions?: TypeSubstitutions): SignatureText {
    const parameters = new Map<Parameter, Range>();
    let text = '(';
    for (const parameter of parametersOf(callable)) {
        if (parameters.size > 0) text += ', ';
        const start = text.length;
        text += entryText(checker, parameter, substitutions);
        parameters.set(parameter, { start, end: text.length });
    }
    const results = resultsOf(callable).map((result) => entryText(checker, result, substitutions));
    if (callable.kind === 'ExpressionLambda') results.push(`result: ${typeText(checker, callable.result)}`);
    const arrow = results.length === 0 ? '' : ` -> ${results.length === 1 ? results[0] : `(${results.join(', ')})`}`;
    return { text: `${text})${arrow}`, parameters };
}

function entryText(checker: Checker, entry: Declaration, substitutions?: TypeSubstitutions): string {
    const typed = `${spellName(entry.name.text)}: ${typeText(checker, entry, substitutions)}`;
    if (entry.kind !== 'Parameter' || !entry.defaultValue) return typed;
    const { start, end } = entry.defaultValue;
    return `${typed} = ${shortened(checker.binder.documentOf(entry).text.slice(start, end))}`;
}

/** With the classes and enums around it, as code reaches it: `SimpleImputer.Strategy.Median`. */
export function pathOf(declaration: Declaration): string {
    const owner = enclosing(declaration, 'Class', 'Enum');
    return (owner ? `${pathOf(owner)}.` : '') + spellName(declaration.name.text);
}

/** The head of a declaration, as code. */
export function headOf(checker: Checker, declaration: Declaration, substitutions?: TypeSubstitutions): string {
    const open = typeParametersOf(declaration).filter((parameter) => !substitutions?.has(parameter));
    const name = pathOf(declaration) + (open.length > 0 ? `<${open.map(({ name }) => name.text).join(', ')}>` : '');
    const signature = (callable: Callable): string =>
        callable.parameters ? signatureText(checker, callable, substitutions).text : '';
    const modifier = 'isStatic' in declaration && declaration.isStatic ? 'static ' : '';
    switch (declaration.kind) {
        case 'Class': {
            const [parent] = declaration.parentTypes;
            return `class ${name}${signature(declaration)}${parent ? ` sub ${printType(checker.typeOf(parent))}` : ''}`;
        }
        case 'Fun':
        case 'Segment':
        case 'Annotation':
            return `${modifier}${declaration.kind.toLowerCase()} ${name}${signature(declaration)}`;
        case 'EnumVariant':
            return name + signature(declaration);
        case 'Enum':
        case 'Pipeline':
            return `${declaration.kind.toLowerCase()} ${name}`;
        case 'TypeAlias':
            return `typealias ${name} = ${declaration.type ? printType(checker.typeOf(declaration.type)) : 'unknown'}`;
        case 'Attribute':
            return `${modifier}attr ${name}: ${typeText(checker, declaration, substitutions)}`;
        case 'TypeParameter':
            return `${declaration.name.text} sub ${printType(checker.upperBoundOf(declaration))}`;
        case 'Placeholder':
            return `val ${entryText(checker, declaration)}`;
        default:
            return entryText(checker, declaration, substitutions);
    }
}

export function codeBlock(code: string): string {
    const longest = (code.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length), 2);
    const fence = '`'.repeat(longest + 1);
    return `${fence}safe-ds\n${code}\n${fence}`;
}

export function paragraphs(...texts: (string | undefined)[]): string {
    return texts.filter(Boolean).join('\n\n');
}

/** What the doc comments say of a declaration, as Markdown. That of a parameter or result stands at its owner. */
export function documentationText(checker: Checker, declaration: Declaration): string {
    const documentation = documentationOf(checker.binder.documentOf(declaration), declaration);
    if (!documentation) return paragraphs(deprecationText(checker, declaration), inheritedText(checker, declaration));
    const listed = (title: string, entries: ReadonlyMap<string, string>): string =>
        entries.size === 0
            ? ''
            : `**${title}**\n\n${[...entries].map(([name, text]) => `- \`${name}\`: ${text}`).join('\n')}`;
    return paragraphs(
        deprecationText(checker, declaration),
        documentation.description,
        listed('Parameters', documentation.parameters),
        listed('Results', documentation.results),
        ...documentation.examples.map((example) => `**Example**\n\n${codeBlock(example)}`),
        documentation.since && `Since ${documentation.since}.`,
    );
}

function inheritedText(checker: Checker, declaration: Declaration): string | undefined {
    if (declaration.kind === 'Fun' || declaration.kind === 'Attribute') {
        const overridden = checker.overriddenMember(declaration);
        return overridden && documentationOf(checker.binder.documentOf(overridden), overridden)?.description;
    }
    const owner = declaration.parent?.parent;
    if (!owner || !isDeclaration(owner)) return undefined;
    const documentation = documentationOf(checker.binder.documentOf(owner), owner);
    const tags: Partial<Record<Declaration['kind'], ReadonlyMap<string, string>>> = {
        Parameter: documentation?.parameters,
        Result: documentation?.results,
        TypeParameter: documentation?.typeParameters,
    };
    return tags[declaration.kind]?.get(declaration.name.text);
}

function deprecationText(checker: Checker, declaration: Declaration): string | undefined {
    const values = annotationValuesOf(checker, declaration, 'Deprecated');
    const alternative = values?.get('alternative');
    return values && `**Deprecated.** ${(alternative && stringOf(alternative)) ?? ''}`.trim();
}
