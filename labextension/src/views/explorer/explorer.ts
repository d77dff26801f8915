import { BasicKeyHandler, BasicMouseHandler, BasicSelectionModel, DataGrid } from '@lumino/datagrid';
import { Panel, Widget } from '@lumino/widgets';
import { cycleSort } from '../../model/table/arrangement';
import type { TablePages } from '../../model/table/pages';
import { element } from '../dom';
import { formatCount } from '../quantities';
import { applyTheme, cellText, describeProfile, GRID_SIZES } from './appearance';
import { fitColumnsToContent } from './column-widths';
import { Controls } from './controls';

/** The grid takes a press this near to the edge of a header for the start of a resize. */
const RESIZE_MARGIN = 6;

/** A press on a header sorts. With Shift, the column is added to the sort keys. */
class SortingMouseHandler extends BasicMouseHandler {
    constructor(private readonly sort: (column: number, keepOthers: boolean) => void) {
        super();
    }

    override onMouseDown(grid: DataGrid, event: MouseEvent): void {
        const { region, column, x, width } = grid.hitTest(event.clientX, event.clientY);
        const isOnHeading = region === 'column-header' && x > RESIZE_MARGIN && x < width - RESIZE_MARGIN;
        if (isOnHeading) this.sort(column, event.shiftKey);
        else super.onMouseDown(grid, event);
    }
}

export class Explorer extends Panel {
    private readonly grid: DataGrid;
    private readonly controls: Controls;
    /** The cell at the cursor in full. It is also how a screen reader reads the canvas. */
    private readonly cursorText = element('output', 'jp-SafeDs-explorer-cursor');
    private readonly sizeText = element('span', 'jp-SafeDs-explorer-size');

    constructor(
        readonly pages: TablePages,
        insertAsCode: () => void,
    ) {
        super();
        this.addClass('jp-SafeDs-explorer');
        this.controls = new Controls(pages, insertAsCode);
        this.grid = this.createGrid();
        const footer = new Widget({
            node: element('div', 'jp-SafeDs-explorer-footer', this.cursorText, this.sizeText),
        });
        for (const widget of [this.controls, this.grid, footer]) this.addWidget(widget);

        // The bars around the grid grow and shrink with their content, of which Lumino knows nothing.
        const observer = new ResizeObserver(() => this.grid.fit());
        observer.observe(this.grid.node);
        this.disposed.connect(() => observer.disconnect());

        pages.updated.connect(this.describe, this);
        this.refreshTheme();
        this.describe();
    }

    refreshTheme(): void {
        applyTheme(this.grid);
    }

    protected override onActivateRequest(): void {
        this.grid.activate();
    }

    private createGrid(): DataGrid {
        const { pages } = this;
        const grid = new DataGrid({
            defaultSizes: GRID_SIZES,
            copyConfig: {
                ...DataGrid.defaultCopyConfig,
                format: ({ value }) => (value === undefined ? '…' : (value ?? '')),
            },
        });
        grid.dataModel = pages;
        fitColumnsToContent(grid, pages);
        grid.keyHandler = new BasicKeyHandler();
        grid.mouseHandler = new SortingMouseHandler((index, keepOthers) => {
            const { arrangement, columns } = pages;
            this.controls.chooseColumn(index);
            void pages.arrange({ ...arrangement, sort: cycleSort(arrangement.sort, columns[index].name, keepOthers) });
        });

        const selection = (grid.selectionModel = new BasicSelectionModel({ dataModel: pages }));
        selection.changed.connect(() => {
            if (!selection.isEmpty) this.controls.chooseColumn(selection.cursorColumn);
            this.describe();
        });
        pages.changed.connect((_, { type }) => {
            if (type !== 'model-reset') return;
            selection.clear();
            grid.scrollTo(grid.scrollX, 0);
        });

        const { node } = grid.viewport;
        node.tabIndex = 0;
        node.role = 'application';
        node.ariaLabel = 'Table. The arrow keys move from cell to cell.';
        node.addEventListener('keydown', (event) => this.onGridKeyDown(event));
        node.addEventListener('mousemove', ({ clientX, clientY }) => {
            const { region, column } = grid.hitTest(clientX, clientY);
            node.title = region === 'column-header' ? this.describeColumn(column) : '';
        });
        return grid;
    }

    private onGridKeyDown(event: KeyboardEvent): void {
        const selection = this.grid.selectionModel!;
        // The grid would keep Tab for itself, and with it the focus.
        if (event.key === 'Tab') event.stopPropagation();
        if (event.key.startsWith('Arrow') && selection.isEmpty) {
            selection.select({ r1: 0, c1: 0, r2: 0, c2: 0, cursorRow: 0, cursorColumn: 0, clear: 'all' });
            this.grid.scrollToCursor();
            event.stopPropagation();
            event.preventDefault();
        }
    }

    private describeColumn(index: number): string {
        const { column, profile } = this.pages.heading(index);
        const bars = profile?.histogram.map(({ label, count }) => `${label}: ${formatCount(count)}`) ?? [];
        return [
            `${column.name}: ${column.type}`,
            ...(profile ? [describeProfile(profile).join(', ')] : []),
            ...bars,
        ].join('\n');
    }

    private describe(): void {
        const { pages } = this;
        const [rows, total] = [pages.rowCount('body'), pages.table.outline.rowCount];
        const part = rows === total ? '' : `${formatCount(rows)} of `;
        this.sizeText.textContent = `${part}${formatCount(total, 'row')} × ${formatCount(pages.columns.length, 'column')}`;

        const text = this.describeCursor();
        if (text !== this.cursorText.textContent) this.cursorText.textContent = this.cursorText.title = text;
    }

    private describeCursor(): string {
        const { pages } = this;
        const { isEmpty, cursorRow: row, cursorColumn: column } = this.grid.selectionModel!;
        const value = isEmpty ? undefined : pages.cell(row, column);
        if (value === undefined) return '';
        return `Row ${pages.rowNumber(row, column)}, ${pages.columns[column].name}: ${cellText(value)}`;
    }
}
