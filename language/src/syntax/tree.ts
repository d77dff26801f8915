import type { Declaration, Name, Node, NodeKind, NodeOf, Referrer } from './ast';

type Visit = (child: Node) => void;

/** Calls `visit` with each direct child, in text order. */
export function forEachChild(node: Node, visit: Visit): void {
    switch (node.kind) {
        case 'Module':
            for (const child of childrenOfModule(node)) visit(child);
            return;
        case 'Import':
            return each(node.declarations ?? [], visit);
        case 'Pipeline':
        case 'Enum':
            each(node.annotations, visit);
            return some(node.body, visit);
        case 'Segment':
            return each([...node.annotations, node.parameters, node.results, node.constraints, node.body], visit);
        case 'Class':
            each([...node.annotations, node.typeParameters, node.parameters], visit);
            return each([...node.parentTypes, node.constraints, node.body], visit);
        case 'Fun':
            each(node.annotations, visit);
            return each([node.typeParameters, node.parameters, node.results, node.constraints], visit);
        case 'EnumVariant':
        case 'Annotation':
            return each([...node.annotations, node.parameters, node.constraints], visit);
        case 'TypeAlias':
        case 'Attribute':
        case 'Result':
            each(node.annotations, visit);
            return some(node.type, visit);
        case 'Parameter':
            each(node.annotations, visit);
            some(node.type, visit);
            return some(node.defaultValue, visit);
        case 'TypeParameter':
            return each([...node.annotations, node.upperBound, node.defaultType], visit);
        case 'AnnotationCall':
            return some(node.arguments, visit);
        case 'Constraint':
            visit(node.bound);
            return some(node.message, visit);
        case 'ParameterList':
        case 'ResultList':
        case 'TypeParameterList':
        case 'ConstraintList':
        case 'ClassBody':
        case 'EnumBody':
        case 'ArgumentList':
        case 'TypeArgumentList':
        case 'Block':
        case 'ListLiteral':
        case 'MapLiteral':
            return each(node.items, visit);
        case 'Assignment':
            each(node.assignees, visit);
            return visit(node.expression);
        case 'OutputStatement':
        case 'ExpressionStatement':
        case 'Parenthesized':
            return visit(node.expression);
        case 'Template':
            return each(node.parts, visit);
        case 'MapEntry':
            visit(node.key);
            return visit(node.value);
        case 'Call':
            visit(node.receiver);
            return visit(node.arguments);
        case 'Argument':
            return visit(node.value);
        case 'IndexedAccess':
            visit(node.receiver);
            return visit(node.index);
        case 'MemberAccess':
        case 'MemberType':
            visit(node.receiver);
            return visit(node.member);
        case 'Infix':
            visit(node.left);
            return visit(node.right);
        case 'Prefix':
            return visit(node.operand);
        case 'Cast':
            visit(node.expression);
            return some(node.type, visit);
        case 'ExpressionLambda':
            visit(node.parameters);
            return visit(node.result);
        case 'BlockLambda':
            visit(node.parameters);
            return visit(node.body);
        case 'NamedType':
        case 'UnionType':
            return some(node.typeArguments, visit);
        case 'TypeArgument':
            return visit(node.type);
        case 'CallableType':
            visit(node.parameters);
            return visit(node.results);
        case 'LiteralType':
            return each(node.literals, visit);
    }
}

/** A cell may mix imports, declarations and statements in any order. */
function childrenOfModule({ annotations, imports, members, statements }: NodeOf<'Module'>): Node[] {
    return [...annotations, ...imports, ...members, ...statements].sort((a, b) => a.start - b.start);
}

function each(nodes: readonly (Node | undefined)[], visit: Visit): void {
    for (let index = 0; index < nodes.length; index++) some(nodes[index], visit);
}

function some(node: Node | undefined, visit: Visit): void {
    if (node) visit(node);
}

/** Visits `root` and all below it, parents first, in text order. Returning `false` skips a node's children. */
export function walk(root: Node, visit: (node: Node) => boolean | void): void {
    const { nodes, ends } = root.module.order;
    for (let ordinal = root.ordinal, end = ends[ordinal]; ordinal < end;) {
        ordinal = visit(nodes[ordinal]) === false ? ends[ordinal] : ordinal + 1;
    }
}

/** The nodes above `node`, nearest first. */
export function* ancestors(node: Node): Generator<Node> {
    for (let above = node.parent; above; above = above.parent) yield above;
}

/** The nearest node above `node` that has one of these kinds. */
export function enclosing<Kind extends NodeKind>(node: Node, ...kinds: Kind[]): NodeOf<Kind> | undefined {
    let above = node.parent;
    while (above && !(kinds as NodeKind[]).includes(above.kind)) above = above.parent;
    return above as NodeOf<Kind> | undefined;
}

/** The innermost node that holds or touches `offset`. Of two that meet there, one that ends in a name wins, else the later. */
export function nodeAt(root: Node, offset: number): Node {
    let found: Node | undefined;
    forEachChild(root, (child) => {
        if (child.start > offset || child.end < offset) return;
        const inner = nodeAt(child, offset);
        if (!found || nameOf(found)?.end !== offset) found = inner;
    });
    return found ?? root;
}

/** The name that a node declares or refers to. */
export function nameOf(node: Node): Name | undefined {
    if (isDeclaration(node)) return node.name;
    return isReferrer(node) ? node.target : undefined;
}

export function isDeclaration(node: Node): node is Declaration {
    return 'name' in node;
}

export function isReferrer(node: Node): node is Referrer {
    return 'target' in node;
}
