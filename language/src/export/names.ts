import type { Checker } from '../semantics';
import { isDeclaration, nameOf, walk, type Declaration, type Name, type Node, type SourceDocument } from '../syntax';

/** A declaration that a notebook knows under one name, and all the places where that name stands. */
export interface Binding {
    readonly declaration: Declaration;
    readonly written: string;
    readonly places: Name[];
    /** Differs from `written` if the name is hidden by another. */
    name: string;
}

/** What a name at this node means, if it is known at the top level of a file or cell. */
export function topLevelMeaning(checker: Checker, node: Node): Declaration | undefined {
    const { parent } = node;
    if ((parent?.kind === 'MemberAccess' || parent?.kind === 'MemberType') && parent.member === node) return undefined;
    const refers = node.kind === 'Reference' || node.kind === 'NamedType' || node.kind === 'AnnotationCall';
    const declaration = refers ? checker.declarationOf(node) : isDeclaration(node) ? node : undefined;
    if (declaration?.kind !== 'Placeholder') {
        return declaration?.parent?.kind === 'Module' && declaration.kind !== 'Pipeline' ? declaration : undefined;
    }
    const holder = declaration.parent?.parent;
    return holder?.kind === 'Module' || holder?.parent?.kind === 'Pipeline' ? declaration : undefined;
}

/** In a notebook a name can change its meaning from cell to cell. In one file it cannot, so each meaning gets its own. */
export class FileNames {
    readonly bindings: Binding[] = [];
    /** Every name in the notebook, the local ones too, so that a new one captures nothing. */
    private readonly inUse = new Set<string>();
    private readonly lastNumbers = new Map<string, number>();

    constructor(checker: Checker, documents: readonly SourceDocument[]) {
        const byDeclaration = new Map<Declaration, Binding[]>();
        for (const document of documents) {
            walk(document.module, (node) => {
                const name = nameOf(node);
                if (name) this.inUse.add(name.text);
                const declaration = name && topLevelMeaning(checker, node);
                if (!declaration) return;

                const known = byDeclaration.get(declaration) ?? [];
                let binding = known.find(({ written }) => written === name.text);
                if (!binding) {
                    binding = { declaration, written: name.text, name: name.text, places: [] };
                    byDeclaration.set(declaration, [...known, binding]);
                    this.bindings.push(binding);
                }
                binding.places.push(name);
            });
        }
        this.renameHidden(checker);
    }

    /** `wanted` if no code uses it, and else `wanted` with a number. */
    unused(wanted: string): string {
        let name = wanted;
        let number = this.lastNumbers.get(wanted) ?? 0;
        while (this.inUse.has(name)) name = `${wanted}${++number}`;
        this.lastNumbers.set(wanted, number);
        this.inUse.add(name);
        return name;
    }

    /** The last meaning keeps the name, unless the library has it. */
    private renameHidden(checker: Checker): void {
        const isLibrarys = ({ declaration, written }: Binding): boolean =>
            checker.binder.isLibrary(declaration) && declaration.name.text === written;
        const keepers = new Map([...this.bindings, ...this.bindings.filter(isLibrarys)].map((b) => [b.written, b]));
        for (const binding of this.bindings) {
            if (keepers.get(binding.written) !== binding) binding.name = this.unused(binding.written);
        }
    }
}
