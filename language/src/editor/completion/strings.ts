import { columnsExpectedAt, expectsPath } from '../../data';
import { stringsAllowedBy } from '../../semantics';
import type { Checker } from '../../semantics';
import { spellString, unescape } from '../../syntax';
import { columnKindText } from '../columns';
import type { Anchor } from '../cursor';
import { choose, plain, type Candidate, type Completion } from './candidates';

const inQuotes = (value: string): string => spellString(value).slice(1, -1);

/** Inside a string: a file path, a column name, or one of the few texts that a parameter takes. */
export function completeString(checker: Checker, { owner, start, text }: Anchor, offset: number): Completion {
    const typed = text.slice(1, offset - start);
    if (expectsPath(checker, owner)) {
        const folder = /^(?:.*(?:\/|\\\\))?/s.exec(typed)![0];
        return { range: { start: start + 1 + folder.length, end: offset }, items: [], folder: unescape(folder) };
    }
    const columns = (columnsExpectedAt(checker, owner)?.columns ?? [])
        .filter(({ isPrefix }) => !isPrefix)
        .map((column) => plain('column', column.name, inQuotes(column.name), columnKindText(column)));
    const items = choose([...columns, ...allowedTexts(checker, owner)], unescape(typed));
    return { range: { start: start + 1, end: offset }, items };
}

function allowedTexts(checker: Checker, { parent }: Anchor['owner']): Candidate[] {
    const texts = parent?.kind === 'Argument' ? stringsAllowedBy(checker.expectedTypeOf(parent)) : [];
    return texts.map((value) => plain('value', value, inQuotes(value)));
}
