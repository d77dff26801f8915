import { isFullyKnown } from '../semantics';
import { walk, type Placeholder } from '../syntax';
import type { Workspace } from '../workspace';
import { shortened, typeText } from './description';

export interface TypeHint {
    /** The end of the placeholder's name. */
    readonly offset: number;
    /** The type alone, such as `List<Int>`. */
    readonly text: string;
    readonly placeholder: Placeholder;
}

/** One for each placeholder whose type is known, in text order. */
export function typeHints(workspace: Workspace, documentId: string): TypeHint[] {
    const { checker } = workspace;
    const document = workspace.document(documentId);
    const hints: TypeHint[] = [];
    if (!document) return hints;
    walk(document.module, (node) => {
        if (node.kind !== 'Placeholder' || node.name.text === '' || !isFullyKnown(checker.typeOf(node))) return;
        hints.push({ offset: node.name.end, text: shortened(typeText(checker, node)), placeholder: node });
    });
    return hints;
}
