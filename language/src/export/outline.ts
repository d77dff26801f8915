import type { Comment, Import, ModuleMember, Range, SourceDocument, Statement } from '../syntax';

/** One thing at the top level, with the comments that belong to it. A pipeline gives one for each of its statements. */
export interface Entry extends Range {
    /** Undefined for comments that stand alone. */
    readonly node: Import | ModuleMember | Statement | undefined;
    readonly comments: readonly Comment[];
    /** Whether an empty line, or the start of a pipeline or of the text, comes before it. */
    readonly startsParagraph: boolean;
}

export function outlineOf({ module, comments, text }: SourceDocument): Entry[] {
    const members = module.members.flatMap<ModuleMember | Statement>((member) =>
        member.kind === 'Pipeline' ? member.body.items : member,
    );
    const parts = [...module.imports, ...members, ...module.statements, ...comments].sort((a, b) => a.start - b.start);

    const entries: Entry[] = [];
    for (const part of parts) {
        const last = entries.at(-1);
        if (last && part.start < last.end) continue;
        const gap = text.slice(last?.end ?? 0, part.start);
        const startsParagraph = !last || /\S|\n\s*\n/.test(gap);
        const [node, own] = 'kind' in part ? [part, []] : [undefined, [part]];
        const continuesLast = last && !startsParagraph && (!last.node || (!node && !/[\r\n]/.test(gap)));
        if (continuesLast) {
            const comments = [...last.comments, ...own];
            entries[entries.length - 1] = { ...last, node: last.node ?? node, comments, end: part.end };
        } else {
            entries.push({ node, comments: own, startsParagraph, start: part.start, end: part.end });
        }
    }
    return entries;
}

export function isStatement(node: Entry['node']): node is Statement {
    return node?.kind === 'Assignment' || node?.kind === 'OutputStatement' || node?.kind === 'ExpressionStatement';
}

/** Whether a statement is the expression that ends its cell, and so shows its results. */
export function endsCell(statement: Statement): boolean {
    const { statements, members } = statement.module;
    const isLast = statement === statements.at(-1) && members.every(({ start }) => start < statement.start);
    return isLast && statement.kind === 'ExpressionStatement';
}

/** What the comments say, without their markers. */
export function proseOf(comments: readonly Comment[], text: string): string {
    const lines = comments.map(({ start, end, style }) => {
        const comment = text.slice(start, end);
        if (style === 'line') return comment.replace(/^\/\/ ?/, '');
        return comment
            .slice(2, -2)
            .replace(/^[ \t]*\*? ?/gm, '')
            .trim();
    });
    return lines.join('\n');
}
