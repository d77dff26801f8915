import { columnsOf, type Column } from '../data';
import type { Checker } from '../semantics';
import { spellString, type Node } from '../syntax';
import { codeBlock, shortened } from './description';

/** A hover that is longer than the window helps nobody. */
const MAX_LISTED_COLUMNS = 40;

export function columnKindText({ kind }: Column): string {
    return kind === 'unknown' || kind === 'other' ? '' : kind;
}

/** What is known of the columns of a table, row or dataset, as Markdown. In a code block, any name stays text. */
export function columnsText(checker: Checker, node: Node): string | undefined {
    const known = columnsOf(checker, node);
    if (!known) return undefined;
    const { columns, isOpen } = known;
    const listed = columns.slice(0, MAX_LISTED_COLUMNS);
    const names = listed.map(({ name, isPrefix }) => shortened(spellString(isPrefix ? `${name}…` : name)));
    const width = Math.max(...names.map(({ length }) => length));
    const lines = listed.map((column, index) => {
        const hasGaps = column.missing === 'some' || column.missing === 'all';
        const notes = [columnKindText(column), hasGaps && 'has missing values', !column.isCertain && 'may be absent'];
        const note = notes.filter(Boolean).join(', ');
        return note ? `${names[index].padEnd(width)}  // ${note}` : names[index];
    });
    if (columns.length > listed.length) lines.push(`// and ${columns.length - listed.length} more`);
    else if (isOpen) lines.push('// and perhaps others');
    return `**Columns**\n\n${codeBlock(lines.join('\n'))}`;
}
