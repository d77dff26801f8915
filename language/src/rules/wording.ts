/** Longer lists of names are cut, since a message should be read at a glance. */
const MAX_LISTED = 8;

/** Code inside a message. */
export function code(text: string): string {
    return `\`${text}\``;
}

/** "`a`, `b` and `c`" */
export function listOf(names: readonly string[], conjunction: 'and' | 'or' = 'and'): string {
    const items = names.slice(0, MAX_LISTED).map(code);
    if (names.length > MAX_LISTED) items.push(`${names.length - MAX_LISTED} more`);
    return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${conjunction} ${items.at(-1)}`;
}

/** "no results", "1 result", "2 results" */
export function count(amount: number, noun: string): string {
    return amount === 1 ? `1 ${noun}` : `${amount === 0 ? 'no' : amount} ${noun}s`;
}
