import { spellName, type Declaration, type Range } from '../../syntax';
import type { Checker, TypeSubstitutions } from '../../semantics';
import { signatureText, typeText } from '../description';

const kinds = {
    Annotation: 'annotation',
    Attribute: 'attribute',
    Class: 'class',
    Enum: 'enum',
    EnumVariant: 'variant',
    Fun: 'function',
    LambdaResult: 'result',
    Parameter: 'parameter',
    Pipeline: 'pipeline',
    Placeholder: 'placeholder',
    Result: 'result',
    Segment: 'segment',
    TypeAlias: 'type',
    TypeParameter: 'type',
} as const satisfies Record<Declaration['kind'], string>;

export type CompletionKind =
    (typeof kinds)[keyof typeof kinds] | 'argument' | 'column' | 'keyword' | 'package' | 'value';

export interface CompletionItem {
    readonly label: string;
    /** What takes the place of the range. */
    readonly text: string;
    readonly kind: CompletionKind;
    /** A type or a signature; may be empty. */
    readonly detail: string;
}

export interface Completion {
    /** What has been typed of the word. */
    readonly range: Range;
    /** Those that fit what has been typed, the likeliest first. */
    readonly items: readonly CompletionItem[];
    /** The cursor is in a file path: the caller should list this folder, and offer its entries for `range`. */
    readonly folder?: string;
}

/** An item is made only if its name fits, since that may parse a file of the library. */
export interface Candidate {
    readonly name: string;
    readonly item: () => CompletionItem | undefined;
}

/** Nobody scrolls further, and each item costs the printing of a type. */
const MAX_ITEMS = 300;

/** Case is ignored, and so are the underscores of someone who thinks in Python. */
const lettersOf = (name: string): string => name.toLowerCase().replace(/(?<=.)_/g, '');

/** `rcwm` for `removeColumnsWithMissingValues`. */
function abbreviates(typed: string, name: string): boolean {
    return lettersOf(name.replace(/(?<=.)[^A-Z]/g, '')).startsWith(typed);
}

/** Those that start with what was typed; failing that, those that hold it or that it abbreviates. */
export function choose(candidates: readonly Candidate[], typed: string): CompletionItem[] {
    const wanted = lettersOf(typed);
    const starting = candidates.filter(({ name }) => lettersOf(name).startsWith(wanted));
    const fitting =
        starting.length > 0
            ? starting
            : candidates.filter(({ name }) => lettersOf(name).includes(wanted) || abbreviates(wanted, name));
    const items = new Map<string, CompletionItem>();
    for (const candidate of fitting.slice(0, MAX_ITEMS)) {
        const item = candidate.name === '' ? undefined : candidate.item();
        if (item && !items.has(item.text)) items.set(item.text, item);
    }
    return [...items.values()];
}

export function plain(kind: CompletionKind, name: string, text = name, detail = ''): Candidate {
    return { name, item: () => ({ label: name, text, kind, detail }) };
}

export function declared(
    checker: Checker,
    name: string,
    find: () => Declaration | undefined,
    substitutions?: TypeSubstitutions,
): Candidate {
    const item = (): CompletionItem | undefined => {
        const declaration = find();
        if (!declaration) return undefined;
        const detail = detailOf(checker, declaration, substitutions);
        return { label: name, text: spellName(name), kind: kinds[declaration.kind], detail };
    };
    return { name, item };
}

function detailOf(checker: Checker, declaration: Declaration, substitutions?: TypeSubstitutions): string {
    if ('parameters' in declaration) {
        return declaration.parameters ? signatureText(checker, declaration, substitutions).text : '';
    }
    const isValue = !['Enum', 'TypeParameter', 'TypeAlias'].includes(declaration.kind);
    return isValue ? typeText(checker, declaration, substitutions) : '';
}
