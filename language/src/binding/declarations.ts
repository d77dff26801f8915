import { ancestors, isDeclaration } from '../syntax';
import type { Declaration, Node, NodeKind, Placeholder, SourceDocument, Statement } from '../syntax';

/** What a name is used as, which decides the declarations that it can refer to. */
export type Meaning = 'value' | 'type' | 'annotation';

/** A segment takes all its values as parameters, so it does not see the placeholders of cells. */
export type Sought = Meaning | 'value in segment';

export function fits(kind: NodeKind, sought: Sought): boolean {
    switch (sought) {
        case 'value':
            return true;
        case 'value in segment':
            return kind !== 'Placeholder';
        case 'type':
            return kind === 'Class' || kind === 'Enum' || kind === 'TypeAlias';
        case 'annotation':
            return kind === 'Annotation';
    }
}

/** Empty if the document has no `package` line. */
export function packageOf(node: Node): string {
    return node.module.packageName?.text ?? '';
}

/** Such as `safeds.lang.List.size`. */
export function qualifiedNameOf(declaration: Declaration): string {
    const containers = [...ancestors(declaration)].filter(isDeclaration).reverse();
    const names = [...containers, declaration].map(({ name }) => name.text);
    return [packageOf(declaration), ...names].filter(Boolean).join('.');
}

export function placeholdersDeclaredBy(statement: Statement): Placeholder[] {
    if (statement.kind !== 'Assignment') return [];
    return statement.assignees.filter((assignee) => assignee.kind === 'Placeholder');
}

export function statementOf(placeholder: Placeholder): Statement {
    return placeholder.parent as Statement;
}

/** What running a cell runs: its own statements and those of its pipelines, in text order. */
export function statementsOfCell({ module }: Pick<SourceDocument, 'module'>): Statement[] {
    const inPipelines = module.members.flatMap((member) => (member.kind === 'Pipeline' ? member.body.items : []));
    return [...module.statements, ...inPipelines].sort((a, b) => a.start - b.start);
}

/** What a cell leaves for the cells below, apart from its imports. */
export function declaredBy(document: SourceDocument): Map<string, Declaration> {
    const placeholders = statementsOfCell(document).flatMap(placeholdersDeclaredBy);
    const members = document.module.members.filter((member) => member.kind !== 'Pipeline').reverse();
    const named = [...placeholders, ...members].filter(({ name }) => name.text !== '');
    return new Map(named.map((declaration) => [declaration.name.text, declaration]));
}

/** Keeps the order within each group. */
export function groupBy<Item>(items: Iterable<Item>, keyOf: (item: Item) => string): Map<string, Item[]> {
    const groups = new Map<string, Item[]>();
    for (const item of items) {
        const group = groups.get(keyOf(item));
        if (group) group.push(item);
        else groups.set(keyOf(item), [item]);
    }
    return groups;
}
