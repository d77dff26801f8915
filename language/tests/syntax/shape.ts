import { forEachChild, nameOf, parse, type DocumentKind, type Node } from '../../src/syntax';

/** A tree on one line, without positions: `(Infix + 1 a)`. */
export function shapeOf(node: Node): string {
    if (node.kind === 'Literal')
        return typeof node.value === 'string' ? JSON.stringify(node.value) : String(node.value);
    if (node.kind === 'TemplateText') return JSON.stringify(node.value);
    if (node.kind === 'Reference') return node.target.text || '_';
    const parts = [node.kind, 'operator' in node && node.operator, nameOf(node)?.text];
    if (('isNullSafe' in node && node.isNullSafe) || ('isNullable' in node && node.isNullable)) parts.push('?');
    forEachChild(node, (child) => parts.push(shapeOf(child)));
    return `(${parts.filter(Boolean).join(' ')})`;
}

export function codesOf(text: string, kind: DocumentKind = 'cell'): string[] {
    return parse('test', text, kind).diagnostics.map(({ code }) => code.replace('syntax/', ''));
}
