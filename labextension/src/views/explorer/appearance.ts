// The grid is a canvas, so it cannot use the theme's variables directly: they are read here, at each change of theme.
import { CellRenderer, type DataGrid, type GraphicsContext, RendererMap, TextRenderer } from '@lumino/datagrid';
import type { Heading, Profile } from '../../model/table/pages';
import { formatCount, formatShare } from '../quantities';

export const GRID_SIZES: DataGrid.DefaultSizes = {
    rowHeight: 24,
    columnWidth: 104,
    rowHeaderWidth: 76,
    columnHeaderHeight: 108,
};

const PADDING = 8;
const HISTOGRAM = { top: 42, height: 28, widestBar: 12 };
/** More than fits into the widest column. */
const LONGEST_DRAWN_TEXT = 300;
/** The widest text is almost always among the few longest. */
const MEASURED_CELLS = 5;

const theme = (variable: string): string => getComputedStyle(document.body).getPropertyValue(`--jp-${variable}`).trim();
const cellFont = (): string => `${theme('ui-font-size1')} ${theme('ui-font-family')}`;

/** The width of a column that shows this name and these cells in full. */
export function widthToFit(name: string, cells: readonly (string | null)[]): number {
    const context = new OffscreenCanvas(1, 1).getContext('2d')!;
    const measure = (text: string): number => context.measureText(text.slice(0, LONGEST_DRAWN_TEXT)).width;
    context.font = `600 ${cellFont()}`;
    const nameWidth = measure(`↓ ${name}`);
    context.font = cellFont();
    const longest = cells.map(cellText).sort((left, right) => right.length - left.length);
    return Math.ceil(Math.max(nameWidth, ...longest.slice(0, MEASURED_CELLS).map(measure))) + 3 * PADDING;
}

export function applyTheme(grid: DataGrid): void {
    const [accent, stripe, line] = [theme('brand-color1'), 'rgb(128 128 128 / 6%)', 'rgb(128 128 128 / 20%)'];
    const tint = `color-mix(in srgb, ${accent} 14%, transparent)`;
    grid.style = {
        voidColor: theme('layout-color0'),
        backgroundColor: theme('layout-color0'),
        rowBackgroundColor: (row) => (row % 2 === 1 ? stripe : ''),
        verticalGridLineColor: line,
        headerBackgroundColor: theme('layout-color1'),
        headerVerticalGridLineColor: line,
        headerHorizontalGridLineColor: line,
        selectionFillColor: tint,
        cursorBorderColor: accent,
        headerSelectionFillColor: tint,
    };
    const font = cellFont();
    const [strong, faint] = [theme('ui-font-color0'), theme('ui-font-color2')];
    grid.cellRenderers = new RendererMap({
        body: new TextRenderer({
            font: ({ value }) => (value === null ? `italic ${font}` : font),
            textColor: ({ value }) => (value === null ? faint : strong),
            horizontalAlignment: ({ metadata }) => (['int', 'float'].includes(metadata.kind) ? 'right' : 'left'),
            horizontalPadding: PADDING,
            format: ({ value }) => cellText(value).slice(0, LONGEST_DRAWN_TEXT).replace(/\r?\n/gu, '↵'),
            elideDirection: 'right',
        }),
        'row-header': new TextRenderer({ font, textColor: faint, horizontalAlignment: 'right' }),
        'column-header': new HeadingRenderer(),
    });
}

export function cellText(value: string | null | undefined): string {
    return value === undefined ? '' : (value ?? 'null');
}

export function describeProfile({ missingShare, distinctCount }: Profile): [string, string] {
    return [`${formatCount(distinctCount)} distinct`, `${formatShare(missingShare)} missing`];
}

class HeadingRenderer extends CellRenderer {
    private readonly fonts: Record<'name' | 'detail', string>;
    private readonly colors: Record<'name' | 'detail' | 'bar' | 'gaps', string>;

    constructor() {
        super();
        this.fonts = { name: `600 ${cellFont()}`, detail: `11px ${theme('ui-font-family')}` };
        this.colors = {
            name: theme('ui-font-color0'),
            detail: theme('ui-font-color2'),
            bar: theme('brand-color1'),
            gaps: theme('warn-color0'),
        };
    }

    paint(context: GraphicsContext, { x, y, width, value }: CellRenderer.CellConfig): void {
        const { column, profile, descending } = value as Heading;
        const [left, room] = [x + PADDING, width - 2 * PADDING];
        const write = (text: string, baseline: number, font: string, color: string): void => {
            context.font = font;
            context.fillStyle = color;
            context.fillText(elide(context, text, room), left, y + baseline);
        };
        context.textAlign = 'left';
        context.textBaseline = 'alphabetic';
        const arrow = descending === undefined ? '' : descending ? '↓ ' : '↑ ';
        write(arrow + column.name, 19, this.fonts.name, this.colors.name);
        write(column.type, 34, this.fonts.detail, this.colors.detail);
        if (!profile) return;

        const [distinct, missing] = describeProfile(profile);
        write(distinct, 86, this.fonts.detail, this.colors.detail);
        write(missing, 100, this.fonts.detail, profile.missingShare > 0 ? this.colors.gaps : this.colors.detail);

        const counts = profile.histogram.map(({ count }) => count);
        const step = Math.min(Math.floor(room / counts.length), HISTOGRAM.widestBar);
        const highest = Math.max(1, ...counts);
        context.fillStyle = this.colors.bar;
        counts.forEach((count, index) => {
            const height = Math.ceil((count / highest) * HISTOGRAM.height);
            context.fillRect(left + index * step, y + HISTOGRAM.top + HISTOGRAM.height - height, step - 1, height);
        });
    }
}

function elide(context: GraphicsContext, text: string, width: number): string {
    if (context.measureText(text).width <= width) return text;
    const characters = [...text.slice(0, LONGEST_DRAWN_TEXT)];
    while (characters.length > 1 && context.measureText(`${characters.join('')}…`).width > width) characters.pop();
    return `${characters.join('')}…`;
}
