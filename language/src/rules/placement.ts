import type { Node, SourceDocument, Statement } from '../syntax';

const stubKinds = new Set<Node['kind']>(['Annotation', 'Attribute', 'Class', 'Enum', 'Fun']);
const codeKinds = new Set<Node['kind']>(['Pipeline', 'Segment']);

/** Whether this declaration belongs in another kind of file. That is then all there is to say about it. */
export function isMisplaced(node: Node, document: SourceDocument): boolean {
    if (node.parent !== document.module || document.kind === 'mixed') return false;
    return (document.kind === 'stub' ? codeKinds : stubKinds).has(node.kind);
}

/** Whether this is the statement whose value a cell shows without `out`. */
export function endsCell(statement: Statement): boolean {
    const { statements, members } = statement.module;
    return statement === statements.at(-1) && (members.at(-1)?.start ?? 0) <= statement.start;
}
