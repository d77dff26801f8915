import { areColumnsKnown, columnsOf } from '../data';
import { isFullyKnown } from '../semantics';
import type { Checker } from '../semantics';
import { walk, type Placeholder } from '../syntax';
import type { Workspace } from '../workspace';
import { shortened, typeText } from './description';

export interface TypeHint {
    /** The end of the placeholder's name. */
    readonly offset: number;
    /** The type alone, such as `List<Int>`. */
    readonly text: string;
    /** For a table whose columns are all known. */
    readonly columnCount: number | undefined;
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
        hints.push({
            offset: node.name.end,
            text: shortened(typeText(checker, node)),
            columnCount: columnCountOf(checker, node),
            placeholder: node,
        });
    });
    return hints;
}

function columnCountOf(checker: Checker, placeholder: Placeholder): number | undefined {
    const known = checker.isCore(checker.typeOf(placeholder), 'Table') ? columnsOf(checker, placeholder) : undefined;
    return known && areColumnsKnown(known) ? known.columns.length : undefined;
}
