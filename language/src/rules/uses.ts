import { query } from '../semantics';
import type { Checker } from '../semantics';
import { walk } from '../syntax';
import type { Declaration, Module } from '../syntax';

/** What the code of a module reads, calls or names as a type. A mention in an import or a `where` list is no use. */
export const declarationsUsedIn = query((checker: Checker, module: Module): ReadonlySet<Declaration | undefined> => {
    const used = new Set<Declaration | undefined>();
    walk(module, (node) => {
        if (node.kind === 'Reference' || node.kind === 'NamedType' || node.kind === 'AnnotationCall') {
            used.add(checker.declarationOf(node));
        }
        return node.kind !== 'ConstraintList';
    });
    return used;
});

export function isUsedInItsModule(checker: Checker, declaration: Declaration): boolean {
    return declarationsUsedIn(checker, declaration.module).has(declaration);
}

/** A name that starts with `_` says that it is unused on purpose. */
export function isUnused(checker: Checker, declaration: Declaration): boolean {
    return !declaration.name.text.startsWith('_') && !isUsedInItsModule(checker, declaration);
}
