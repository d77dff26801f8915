import { lastAtOrBefore, type SourceDocument } from '../../syntax';
import type { Workspace } from '../../workspace';
import { anchorBefore } from '../cursor';
import { choose, type Completion } from './candidates';
import { candidatesAfter } from './code';
import { completeString } from './strings';

export function complete(workspace: Workspace, documentId: string, offset: number): Completion {
    const nothing = { range: { start: offset, end: offset }, items: [] };
    const document = workspace.document(documentId);
    if (!document || isInComment(document, offset)) return nothing;

    const touched = anchorBefore(document, offset);
    if (touched && offset <= touched.end && isInText(touched.text, offset - touched.start)) {
        return touched.owner.kind === 'Literal' ? completeString(workspace.checker, touched, offset) : nothing;
    }

    const word = touched && offset <= touched.end && /^\^?\w/.test(touched.text) ? touched : undefined;
    if (word && /^\d/.test(word.text)) return nothing;
    const start = word?.start ?? offset;
    const candidates = candidatesAfter(
        workspace.checker,
        document,
        word ? anchorBefore(document, start) : touched,
        start,
    );
    return {
        range: { start, end: offset },
        items: choose(candidates, document.text.slice(start, offset).replace('^', '')),
    };
}

function isInComment({ comments }: SourceDocument, offset: number): boolean {
    const comment = comments[lastAtOrBefore(comments, offset - 1, ({ start }) => start)];
    return comment !== undefined && (offset < comment.end || (offset === comment.end && comment.style === 'line'));
}

/** Whether a cursor this far into the token is within the text of a string or template. */
function isInText(token: string, position: number): boolean {
    if (!/^["'`]|^\}./s.test(token)) return false;
    const isClosed = token.length > 1 && (token.startsWith('"') ? /"$/ : /['`{]$/).test(token);
    return position < token.length || !isClosed;
}
