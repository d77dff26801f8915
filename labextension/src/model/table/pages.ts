import { DataModel } from '@lumino/datagrid';
import { Signal } from '@lumino/signaling';
import type { Result } from '@safe-ds-jupyter/kernel/messages';
import { RequestError } from '../../client/channel';
import type { CodeSource } from '../source';
import { type Arrangement, AS_IT_IS, viewOf } from './arrangement';
import type { Column, Table } from './filters';

/** A little more than a screen, so that one or two requests fill it. */
const BLOCK_ROWS = 100;
const BLOCK_COLUMNS = 20;
/** Several screens, whatever the size of the table. */
const KEPT_BLOCKS = 64;

/** The profiles of a longer table are fetched one by one, so that they do not hold up its rows. */
const QUICK_PROFILE_ROWS = 200_000;

export type Profile = Result<'profile'>;

/** What the grid gets for a column's header. */
export interface Heading {
    readonly column: Column;
    readonly profile: Profile | undefined;
    readonly descending: boolean | undefined;
}

/**
 * Gives the grid its cells: text, null for a missing value, or undefined while they are being fetched.
 *
 * One block is fetched at a time, and its arrival repaints the grid, which asks for what it still lacks. So rows that
 * were only scrolled past are never fetched.
 */
export class TablePages extends DataModel {
    /** The arrangement, the problem, or something that was being fetched. */
    readonly updated = new Signal<this, void>(this);
    /** The cells of each column in a block that has just arrived. */
    readonly fetched = new Signal<this, ReadonlyMap<string, readonly (string | null)[]>>(this);
    arrangement = AS_IT_IS;
    /** Those that are not hidden. */
    columns: readonly Column[];
    /** Why the last request failed. */
    problem: string | undefined;

    private rows: number;
    private blocks = new Map<string, Result<'rows'>>();
    private readonly profiles = new Map<string, Profile>();
    private isFetchingBlock = false;
    private readonly profilesUnderway = new Set<string>();
    private lastArrangeCall = 0;

    constructor(
        private readonly kernel: Pick<CodeSource, 'request'>,
        readonly table: Table,
    ) {
        super();
        this.columns = table.outline.columns;
        this.rows = table.outline.rowCount;
    }

    rowCount(region: DataModel.RowRegion): number {
        return region === 'body' ? this.rows : 1;
    }

    columnCount(region: DataModel.ColumnRegion): number {
        return region === 'body' ? this.columns.length : 1;
    }

    override metadata(region: DataModel.CellRegion, _row: number, column: number): DataModel.Metadata {
        return region === 'body' ? this.columns[column] : DataModel.emptyMetadata;
    }

    data(region: DataModel.CellRegion, row: number, column: number): Heading | string | null | undefined {
        switch (region) {
            case 'body':
                return this.cell(row, column);
            case 'row-header':
                return this.rowNumber(row)?.toString();
            case 'column-header':
                return this.heading(column);
            case 'corner-header':
                return '';
        }
    }

    cell(row: number, column: number): string | null | undefined {
        return this.blockAt(row, column)?.cells[column % BLOCK_COLUMNS][row % BLOCK_ROWS];
    }

    heading(index: number): Heading {
        const column = this.columns[index];
        if (!this.profiles.has(column.name)) void this.fetchProfile(column.name);
        const descending = this.arrangement.sort.find((key) => key.column === column.name)?.descending;
        return { column, profile: this.profiles.get(column.name), descending };
    }

    /** Where a row of the grid stands in the table. The block of any column tells. */
    rowNumber(row: number, column = 0): number | undefined {
        const { sort, filters } = this.arrangement;
        return sort.length + filters.length === 0 ? row : this.blockAt(row, column)?.rowNumbers[row % BLOCK_ROWS];
    }

    /** Takes effect once the kernel has accepted it; else the grid stays as it is and `problem` says why. */
    async arrange(arrangement: Arrangement): Promise<void> {
        const call = ++this.lastArrangeCall;
        const columns = this.table.outline.columns.filter(({ name }) => !arrangement.hidden.includes(name));
        const first = await this.attempt(this.requestBlock(arrangement, columns, 0, 0));
        if (first && call === this.lastArrangeCall) {
            this.arrangement = arrangement;
            this.columns = columns;
            this.rows = first.rowCount;
            this.blocks = new Map([['0 0', first]]);
            this.problem = undefined;
            this.emitChanged({ type: 'model-reset' });
        }
        this.updated.emit();
    }

    /** Fetching pauses after a failure, until this is called. */
    resume(): void {
        this.problem = undefined;
        this.repaint();
    }

    private blockAt(row: number, column: number): Result<'rows'> | undefined {
        const [top, left] = [row - (row % BLOCK_ROWS), column - (column % BLOCK_COLUMNS)];
        const block = this.blocks.get(`${top} ${left}`);
        if (!block) void this.fetchBlock(top, left);
        return block;
    }

    private async fetchBlock(top: number, left: number): Promise<void> {
        if (this.isFetchingBlock || this.problem) return;
        this.isFetchingBlock = true;
        // A new arrangement replaces the map, so a late block lands in one that nobody reads.
        const blocks = this.blocks;
        const block = await this.attempt(this.requestBlock(this.arrangement, this.columns, top, left));
        this.isFetchingBlock = false;
        if (block) blocks.set(`${top} ${left}`, block);
        if (blocks.size > KEPT_BLOCKS) blocks.delete(blocks.keys().next().value!);
        this.repaint();
    }

    private get profilesAtOnce(): number {
        return this.table.outline.rowCount > QUICK_PROFILE_ROWS ? 1 : BLOCK_COLUMNS;
    }

    private async fetchProfile(column: string): Promise<void> {
        const underway = this.profilesUnderway;
        if (underway.has(column) || underway.size >= this.profilesAtOnce || this.problem) return;
        underway.add(column);
        const profile = await this.attempt(this.kernel.request('profile', { handle: this.table.handle, column }));
        underway.delete(column);
        if (profile) this.profiles.set(column, profile);
        this.repaint(['column-header']);
    }

    private async requestBlock(
        arrangement: Arrangement,
        columns: readonly Column[],
        top: number,
        left: number,
    ): Promise<Result<'rows'>> {
        const names = columns.slice(left, left + BLOCK_COLUMNS).map(({ name }) => name);
        const block = await this.kernel.request('rows', {
            handle: this.table.handle,
            view: viewOf(arrangement),
            start: top,
            count: BLOCK_ROWS,
            columns: names,
        });
        this.fetched.emit(new Map(names.map((name, index) => [name, block.cells[index]])));
        return block;
    }

    private async attempt<Value>(request: Promise<Value>): Promise<Value | undefined> {
        try {
            return await request;
        } catch (error) {
            if (!(error instanceof RequestError)) throw error;
            this.problem = error.message;
            return undefined;
        }
    }

    private repaint(regions: DataModel.CellRegion[] = ['body', 'row-header', 'column-header']): void {
        for (const region of regions) {
            const rowSpan = region === 'column-header' ? 1 : this.rows;
            const columnSpan = region === 'row-header' ? 1 : this.columns.length;
            this.emitChanged({ type: 'cells-changed', region, row: 0, column: 0, rowSpan, columnSpan });
        }
        this.updated.emit();
    }
}
