import { Explorer } from './support/explorer';
import { expect, test } from './support/fixtures';

const ODD_NAME = 'say "{hi}" \\ $x';

const TABLES = `
import datetime as dt, polars as pl
moments = [dt.datetime(2024, 1, day, 12, 30, 0, 250000) for day in (1, 2, 3, 4)]
pl.DataFrame({
    "id": [9007199254740993, 9007199254740992, -5, 4],
    "ratio": [float("nan"), None, 0.5, 0.5],
    "day": [dt.date(2024, 2, 29), None, dt.date(2023, 1, 1), dt.date(2025, 1, 1)],
    ${JSON.stringify(ODD_NAME)}: ["<script>console.error(1)</script>", 'a"b\\\\{c}', "null", None],
    "moment": pl.Series(moments).dt.replace_time_zone("Europe/Berlin"),
    "clock": [dt.time(hour) for hour in (8, 9, 10, 11)],
    "flag": [True, False, None, True],
    "colour": pl.Series(["red", "blue", "red", "red"], dtype=pl.Categorical),
    "price": pl.Series(["1.10", "2.20", "0.30", "2.25"]).cast(pl.Decimal(10, 2)),
}).write_parquet("odd.parquet")
`;

test('odd values show as they are, and inserted code gives the rows of the grid', async ({ lab, page, server }) => {
    await server.python(TABLES, lab.folder);
    const notebook = await lab.startWith(['val odd = Table.fromParquetFile("odd.parquet");']);
    await lab.showInspector();
    const explorer = new Explorer(await lab.inspect('odd'));
    await expect(explorer.size).toHaveText('4 rows × 9 columns');
    await explorer.expectCells(
        'ArrowRight',
        'Row 0, id: 9007199254740993',
        'Row 0, ratio: NaN',
        'Row 0, day: 2024-02-29',
        `Row 0, ${ODD_NAME}: <script>console.error(1)</script>`,
    );
    await explorer.goToFirstCell();
    await explorer.press('ArrowDown', 'ArrowRight');
    await expect(explorer.cursor).toHaveText('Row 1, ratio: null');

    await test.step('a header describes its column, and sorts by it', async () => {
        const header = { position: { x: 270, y: 20 } };
        await expect(async () => {
            await explorer.grid.hover({ position: { x: 10, y: 10 } });
            await explorer.grid.hover(header);
            expect(await explorer.grid.getAttribute('title')).toContain(
                'ratio: float64\n2 distinct, 25% missing\n0.5: 2',
            );
        }).toPass();
        await explorer.grid.click(header);
        await expect(explorer.chips).toHaveText('↑ ratio');
        await explorer.reset();
    });

    await test.step('a value that does not fit is refused', async () => {
        await explorer.enterFilter('day', '=', '2023-02-30');
        await expect(explorer.node.getByRole('alert')).toContainText('needs a date');
        await expect(explorer.chips).toHaveCount(0);
    });

    const ids = ['9007199254740993', '9007199254740992', '-5', '4'];
    async function expectRowsInGridAndCode(rows, columnCount = 9) {
        await expect(explorer.size).toContainText(rows.length === 4 ? '4 rows' : `${rows.length} of 4 rows`);
        await explorer.expectCells('ArrowDown', ...rows.map((row) => `Row ${row}, id: ${ids[row]}`));
        await explorer.button('Insert as code').click();
        const cell = notebook.cell(1);
        await expect(cell.hint('oddView')).toBeVisible();
        await cell.focus();
        await page.keyboard.press('ControlOrMeta+End');
        await page.keyboard.insertText(' out [oddView.columnCount, oddView.getColumn("id").toList()];');
        await page.keyboard.press('ControlOrMeta+Enter');
        await expect(cell.output).toContainText(`[${columnCount}, [${rows.map((row) => ids[row]).join(', ')}]]`);
        await lab.command('notebook:delete-cell');
        await lab.expectPlaceholders('odd: current');
        await explorer.reset();
    }

    await test.step('text with quotes', async () => {
        await explorer.filter(ODD_NAME, 'contains', '"b\\{');
        await explorer.filter('ratio', 'is missing');
        await explorer.filter('id', '≠', '9007199254740993');
        await expectRowsInGridAndCode([1]);
    });

    await test.step('NaN, dates and truth values', async () => {
        await explorer.filter('ratio', '≠', 'nan');
        await explorer.filter('day', '>', '2022-12-31');
        await explorer.filter('flag', '=', 'TRUE');
        await explorer.filter('clock', '≥', '09:00');
        await expectRowsInGridAndCode([3]);
    });

    await test.step('categories and decimals', async () => {
        await explorer.filter('colour', '=', 'red');
        await explorer.filter('price', '≥', '1.1');
        await expectRowsInGridAndCode([0, 3]);
    });

    await test.step('moments in a time zone, two sort keys and a hidden column', async () => {
        await explorer.filter('moment', '>', '2024-01-01 12:30:00.25');
        await explorer.filter('id', '>', '-5.5');
        await explorer.act('ratio', 'Sort', '↑ ratio');
        await explorer.act('id', 'Sort', '↑ id');
        await explorer.act('id', 'Sort', '↓ id');
        await explorer.act('ratio', 'Hide', 'without ratio');
        await expectRowsInGridAndCode([1, 3, 2], 8);
    });
});

test('of ten million rows and a thousand columns, only those on screen are fetched', async ({ lab, page, server }) => {
    const tables = [
        'import polars as pl',
        'pl.select(n=pl.int_range(10_000_000)).write_parquet("long.parquet")',
        'pl.DataFrame({f"c{i}": [i, -i] for i in range(1000)}).write_parquet("wide.parquet")',
    ];
    await server.python(tables.join('\n'), lab.folder);
    let received = 0;
    page.on('websocket', (socket) => socket.on('framereceived', ({ payload }) => (received += payload.length)));
    await lab.startWith([
        'val long = Table.fromParquetFile("long.parquet");',
        'val wide = Table.fromParquetFile("wide.parquet");',
    ]);
    await lab.showInspector();

    const explorer = new Explorer(await lab.inspect('long'));
    await expect(explorer.size).toHaveText('10,000,000 rows × 1 column');
    await explorer.press('ArrowDown', 'ControlOrMeta+ArrowDown');
    await expect(explorer.cursor).toHaveText('Row 9999999, n: 9999999');
    await explorer.filter('n', '<', '5000000');
    await explorer.act('n', 'Sort', '↑ n');
    await explorer.act('n', 'Sort', '↓ n');
    await explorer.expectCells('ArrowDown', 'Row 4999999, n: 4999999', 'Row 4999998, n: 4999998');

    await lab.inspect('wide');
    await expect(explorer.size).toHaveText('2 rows × 1,000 columns');
    await explorer.press('ArrowDown', 'ArrowDown', 'ControlOrMeta+ArrowRight');
    await expect(explorer.cursor).toHaveText('Row 1, c999: -999');
    expect(received).toBeLessThan(1_000_000);
});
