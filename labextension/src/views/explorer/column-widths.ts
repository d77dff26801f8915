import type { DataGrid } from '@lumino/datagrid';
import type { TablePages } from '../../model/table/pages';
import { GRID_SIZES, widthToFit } from './appearance';

/** Room for a moment with its time zone. Longer texts are cut, so that they do not push the rest off screen. */
const WIDEST_FIT = 280;

/** Widens a column whenever cells arrive that are wider than any before. */
export function fitColumnsToContent(grid: DataGrid, pages: TablePages): void {
    const widths = new Map<string, number>();
    const widthOf = (name: string): number => widths.get(name) ?? GRID_SIZES.columnWidth;
    let { columns } = pages;

    pages.fetched.connect((_, block) => {
        for (const [name, cells] of block) {
            const width = Math.min(widthToFit(name, cells), WIDEST_FIT);
            if (width <= widthOf(name)) continue;
            widths.set(name, width);
            const index = columns.findIndex((column) => column.name === name);
            if (index >= 0 && width > grid.columnSize('body', index)) grid.resizeColumn('body', index, width);
        }
    }, grid);

    // The grid keeps widths by position, and hiding a column moves the others.
    pages.changed.connect(() => {
        if (columns === pages.columns) return;
        const previous = columns;
        columns = pages.columns;
        columns.forEach((column, index) => {
            if (column !== previous[index]) grid.resizeColumn('body', index, widthOf(column.name));
        });
    }, grid);
}
