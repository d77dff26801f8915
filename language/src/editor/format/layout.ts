import type { Node, Range, SourceDocument } from '../../syntax';
import { lastAtOrBefore, walk } from '../../syntax';
import { spreadsInFile } from './spreading';

/** What stands before a token. A `line` keeps one blank line if the author left any; a `paragraph` always has one. */
export type Gap = 'none' | 'space' | 'newline' | 'line' | 'paragraph';

/** Tokens that are indented by one level if the group is spread over several lines. */
export interface Group {
    /** The gaps of a spread group, by the offset of the token that follows. */
    readonly breaks: ReadonlyMap<number, Gap>;
    /** The indentation holds for the tokens and comments before this offset. */
    readonly end: number;
    /** The closing bracket stands at `end`, and gets its own line. */
    readonly hasCloser: boolean;
    /** If not, the group is spread only when it is too wide. */
    readonly isSpread: boolean;
}

/** All by the offset of the token that they come before. */
export interface Layout {
    readonly gaps: ReadonlyMap<number, Gap>;
    readonly groups: ReadonlyMap<number, Group>;
}

type List = Node & { readonly items: readonly Node[] };

/** Decides the gaps that the tokens on either side do not settle. */
export function layOut(document: SourceDocument, tokens: readonly Range[]): Layout {
    const { text, comments } = document;
    const isCell = document.kind === 'cell';
    const gaps = new Map<number, Gap>();
    const groups = new Map<number, Group>();

    const indexAt = (offset: number): number => lastAtOrBefore(tokens, offset, ({ start }) => start);
    const tokenAfter = (offset: number): number => tokens[indexAt(offset - 1) + 1].start;
    const gapBefore = (offset: number): Range => ({ start: tokens[indexAt(offset) - 1].end, end: offset });
    const isBroken = ({ start, end }: Range): boolean => /[\r\n]/.test(text.slice(start, end));
    const holdsComment = ({ start, end }: Range): boolean =>
        comments[lastAtOrBefore(comments, end - 1, (comment) => comment.start)]?.start >= start;
    const tight = (...offsets: number[]): void => offsets.forEach((offset) => gaps.set(offset, 'none'));

    function addGroup(breaks: [number, Gap][], end: number, hasCloser: boolean, isSpread: boolean): void {
        groups.set(breaks[0][0], { breaks: new Map(breaks), end, hasCloser, isSpread });
    }

    /** Between braces, one item a line. */
    function body({ items, end }: List, first: Gap, later: Gap): void {
        const closer = end - 1;
        tight(closer);
        const breaks = items.map(({ start }, index): [number, Gap] => [start, index === 0 ? first : later]);
        if (breaks.length > 0) addGroup(breaks, closer, true, true);
        else if (holdsComment(gapBefore(closer))) addGroup([[closer, 'newline']], closer, true, true);
    }

    function list(node: List): void {
        const { items } = node;
        const closer = node.end - 1;
        tight(closer);
        if (items.length === 0) return;
        tight(items[0].start);
        const inner = [...items.map(({ start }) => gapBefore(start)), gapBefore(closer)];
        const isSpread =
            inner.some((gap) => holdsComment(gap) && isBroken(gap)) ||
            items.some((item) => 'annotations' in item && item.annotations.length > 0) ||
            (isCell ? isBroken(inner[0]) : spreadsInFile(node));
        const [only] = items;
        const hugs = items.length === 1 && only.kind === 'Argument' && /^(List|Map)Literal$/.test(only.value.kind);
        if (isSpread || (isCell && !hugs)) {
            const breaks = items.map(({ start }): [number, Gap] => [start, 'newline']);
            addGroup(breaks, closer, true, isSpread);
        }
    }

    /** The author's line breaks before dots stay. Without any, a cell's long chain breaks before each method. */
    function chain(last: Node): void {
        const written: number[] = [];
        const methods: number[] = [];
        for (let link = last; 'receiver' in link && link.kind !== 'MemberType'; link = link.receiver) {
            if (link.kind !== 'MemberAccess') continue;
            const dot = tokenAfter(link.receiver.end);
            if (isBroken({ start: link.receiver.end, end: link.member.start })) written.unshift(dot);
            const isOnClass = link.receiver.kind === 'Reference' && /^[A-Z]/.test(link.receiver.target.text);
            if (link.parent?.kind === 'Call' && !isOnClass) methods.unshift(dot);
        }
        const dots = written.length > 0 ? written : isCell && methods.length > 1 ? methods : [];
        const breaks = dots.map((dot): [number, Gap] => [dot, 'newline']);
        if (breaks.length > 0) addGroup(breaks, last.end, false, written.length > 0);
    }

    /** Keeps a line break that the author made between `from` and `rest`, moving it before the token at `at`. */
    function continuation(from: number, at: number, rest: Range): void {
        if (isBroken({ start: from, end: rest.start })) addGroup([[at, 'newline']], rest.end, false, true);
    }

    function topLevel(module: Extract<Node, { kind: 'Module' }>): void {
        const parts: [start: number, sort: string][] = [
            ...[module.annotations, module.imports, module.statements].flatMap((nodes, sort) =>
                nodes.map(({ start }): [number, string] => [start, `run ${sort}`]),
            ),
            ...module.members.map(({ start }): [number, string] => [start, `member ${start}`]),
        ];
        if (module.packageName) parts.push([tokens[indexAt(module.packageName.start) - 1].start, 'package']);
        parts.sort(([a], [b]) => a - b);
        const statements = new Set(module.statements.map(({ start }) => start));
        parts.forEach(([start, sort], index) => {
            gaps.set(start, sort !== parts[index - 1]?.[1] ? 'paragraph' : statements.has(start) ? 'line' : 'newline');
        });
    }

    walk(document.module, (node) => {
        if ('annotations' in node && node.kind !== 'Module') {
            for (const call of node.annotations) gaps.set(tokenAfter(call.end), 'newline');
        }
        switch (node.kind) {
            case 'Module':
                return topLevel(node);
            case 'Block':
                return body(node, 'line', 'line');
            case 'ClassBody':
            case 'EnumBody':
                return body(node, 'newline', 'paragraph');
            case 'ConstraintList':
                return body(node, 'newline', 'newline');
            case 'ParameterList':
                if ('name' in node.parent!) tight(node.start);
                return list(node);
            case 'ArgumentList':
            case 'TypeParameterList':
                tight(node.start);
                return list(node);
            case 'ResultList':
                return text[tokenAfter(node.start + '->'.length)] === '(' ? list(node) : undefined;
            case 'ListLiteral':
            case 'MapLiteral':
                return list(node);
            case 'TypeArgumentList':
            case 'LiteralType': {
                const opener = node.kind === 'LiteralType' ? tokenAfter(node.start + 1) : node.start;
                return tight(opener, tokenAfter(opener + 1), node.end - 1);
            }
            case 'Prefix':
                return node.operator === '-' ? tight(node.operand.start) : undefined;
            case 'Infix':
                return continuation(node.left.end, node.operatorRange.start, node.right);
            case 'Assignment':
                return continuation(gapBefore(node.expression.start).start, node.expression.start, node.expression);
            case 'ExpressionLambda':
                return continuation(gapBefore(node.result.start).start, node.result.start, node.result);
            case 'IndexedAccess':
            case 'MemberAccess':
            case 'Call':
                if (node.kind === 'IndexedAccess') tight(tokens[indexAt(node.index.start) - 1].start);
                if (!('receiver' in node.parent! && node.parent.receiver === node)) chain(node);
        }
    });
    return { gaps, groups };
}
