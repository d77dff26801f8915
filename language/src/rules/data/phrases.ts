/** How messages speak of columns. Names stand as strings, as they do in code. */
import type { Operand } from '../../data';
import { quoted, spellString } from '../../syntax';
import { listOf } from '../wording';

const CONTENTS: Record<Operand['kind'], string> = {
    int: 'whole numbers',
    float: 'numbers',
    number: 'numbers',
    text: 'text',
    boolean: 'Booleans',
    date: 'dates',
    datetime: 'dates with times',
    time: 'times',
    duration: 'durations',
    null: 'only missing values',
    other: 'other values',
    unknown: 'other values',
};

export function contentsIn({ kind }: Operand): string {
    return CONTENTS[kind];
}

export function quotedString(name: string): string {
    return quoted(spellString(name));
}

export function namesOfColumns(names: readonly string[]): string {
    return listOf(names.map(spellString));
}

/** "the column `"a"`", or "the columns `"a"` and `"b"`" */
export function theColumns(names: readonly string[], noun = 'column'): string {
    return `the ${noun}${names.length === 1 ? '' : 's'} ${namesOfColumns(names)}`;
}

/** "text (the column `"name"`)" */
export function describeOperand(operand: Operand): string {
    return contentsIn(operand) + (operand.name === undefined ? '' : ` (${theColumns([operand.name])})`);
}

/** More names than this make a suggested call too long to read. */
export const MAX_NAMES_IN_CALL = 4;

/** The value for a `selector`. */
export function selectorFor(names: readonly string[]): string {
    if (names.length === 1) return spellString(names[0]!);
    return `[${names.length > MAX_NAMES_IN_CALL ? '...' : names.map(spellString).join(', ')}]`;
}
