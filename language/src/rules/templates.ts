import { quoted, replacement } from '../syntax';
import type { Expression, Range, SourceDocument } from '../syntax';
import type { Advice } from './rule';
import { textOf } from './wording';

/** A template longer than this is offered as an edit, but not spelt out. */
const MAX_SHOWN_LENGTH = 60;

function pieceOf(part: Expression, document: SourceDocument): string {
    const text = textOf(document, part);
    if (part.kind === 'Template') return text.slice(1, -1);
    if (part.kind !== 'Literal' || typeof part.value !== 'string') return `{ ${text} }`;
    return text.slice(1, -1).replace(/\\[\s\S]|[{`]/g, (found) => (found.length > 1 ? found : `\\${found}`));
}

/** Replaces `place` by one template that shows all the parts. */
export function templateAdvice(
    place: Range,
    parts: readonly Expression[],
    separator: string,
    document: SourceDocument,
): Advice {
    const inner = parts.map((part) => pieceOf(part, document)).join(separator);
    const isShown = inner.length <= MAX_SHOWN_LENGTH && !/[`\r\n]/.test(inner);
    return {
        help: `Use a template: put ${isShown ? quoted(inner) : 'the text, with each value in braces,'} between backticks.`,
        fix: replacement(place, `\`${inner}\``, 'Turn it into a template'),
    };
}
