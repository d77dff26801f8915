import type { TableView } from '@safe-ds-jupyter/kernel/messages';
import { spellName, spellString } from '@safe-ds-jupyter/language/spelling';
import type { Filter, Operator, Table } from './filters';

/** How the user has arranged a table. The first sort key decides; later ones break ties. */
export interface Arrangement {
    readonly sort: TableView['sort'];
    readonly filters: readonly Filter[];
    readonly hidden: readonly string[];
}

export const AS_IT_IS: Arrangement = { sort: [], filters: [], hidden: [] };

export function isArranged({ sort, filters, hidden }: Arrangement): boolean {
    return sort.length + filters.length + hidden.length > 0;
}

/** Takes a column from unsorted to ascending, to descending, and back. */
export function cycleSort(sort: TableView['sort'], column: string, keepOthers: boolean): TableView['sort'] {
    const kept = keepOthers ? sort : sort.filter((key) => key.column === column);
    const present = kept.find((key) => key.column === column);
    if (!present) return [...kept, { column, descending: false }];
    return kept.flatMap((key) => (key !== present ? [key] : key.descending ? [] : [{ column, descending: true }]));
}

/** Keeps what concerns the columns that a new value of the table has, with the same type. */
export function carryOver({ sort, filters, hidden }: Arrangement, from: Table, to: Table): Arrangement {
    const before = new Set(from.outline.columns.map((column) => JSON.stringify(column)));
    const same = to.outline.columns.filter((column) => before.has(JSON.stringify(column)));
    const kept = new Set(same.map(({ name }) => name));
    const stillHidden = hidden.filter((column) => kept.has(column));
    return {
        sort: sort.filter(({ column }) => kept.has(column)),
        filters: filters.filter(({ column }) => kept.has(column)),
        hidden: stillHidden.length < to.outline.columns.length ? stillHidden : [],
    };
}

export function viewOf({ sort, filters }: Arrangement): TableView {
    return { sort, filters: filters.map(({ column, operator, value }) => ({ column, operator, value })) };
}

const CONDITIONS: Record<Operator, (operand: string) => string> = {
    eq: (operand) => ` == ${operand}`,
    ne: (operand) => ` != ${operand}`,
    lt: (operand) => ` < ${operand}`,
    le: (operand) => ` <= ${operand}`,
    gt: (operand) => ` > ${operand}`,
    ge: (operand) => ` >= ${operand}`,
    contains: (operand) => `.str.contains(${operand})`,
    startsWith: (operand) => `.str.startsWith(${operand})`,
    missing: () => '.eq(null, propagateMissingValues = false)',
    notMissing: () => '.neq(null, propagateMissingValues = false)',
};

/** A cell that arranges the placeholder `table` in the same way, under a name that is not `taken`. */
export function arrangementAsCode(table: string, arrangement: Arrangement, taken: ReadonlySet<string>): string {
    const { sort, filters, hidden } = arrangement;
    const row = freeName('row', taken);
    const calls = [
        ...filters.map(
            ({ column, operator, code }) =>
                `filterRows((${row}) -> ${row}[${spellString(column)}]${CONDITIONS[operator](code)})`,
        ),
        // Sorting is stable, so the key that decides comes last.
        ...sort
            .toReversed()
            .map((key) => `sortRowsByColumn(${spellString(key.column)}${key.descending ? ', descending = true' : ''})`),
        ...(hidden.length > 0 ? [`removeColumns([${hidden.map(spellString).join(', ')}])`] : []),
    ];
    const name = freeName(`${table}View`, taken);
    return `val ${name} = ${spellName(table)}${calls.map((call) => `\n    .${call}`).join('')};\nout ${name};`;
}

function freeName(stem: string, taken: ReadonlySet<string>): string {
    let name = stem;
    for (let number = 2; taken.has(name); number++) name = `${stem}${number}`;
    return name;
}
