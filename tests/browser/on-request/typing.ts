// A benchmark: the longest task of the browser while a mistake is typed and mended in a long notebook.
import { expect, test } from '../support/fixtures';

const CELL_COUNT = 200;
const ROUNDS = 4;
/** A wrong column concerns one cell, and a wrong table all the cells below. */
const PLACES = ['ge"', '1.'];
const GOAL_MS = 50;
const MS_BETWEEN_KEYS = 120;
/** Long enough for the check, and for the news about all the cells below. */
const MS_AFTER_EDIT = 1500;

const NOTEBOOKS = {
    'safe-ds': {
        first: 'val t0 = Table.fromCsvFile("data/titanic.csv");',
        link: (n) => `val t${n + 1} = t${n}.filterRows((row) -> row["age"] > 1).sliceRows(length = 1);`,
    },
    python3: {
        first: 't0 = Table.from_csv_file("data/titanic.csv")',
        link: (n) => `t${n + 1} = t${n}.filter_rows(lambda row: row["age"] > 1).slice_rows(length=1)`,
    },
};

/** The processor time of each task of the page's main thread, in milliseconds. Other programs do not count in it. */
async function tasksDuring(browser, page, action) {
    await browser.startTracing(page, { categories: ['toplevel', 'devtools.timeline'] });
    await action();
    const { traceEvents } = JSON.parse(await browser.stopTracing());
    const { pid, tid } = traceEvents.find(({ name, args }) => name === 'EventDispatch' && args.data.type === 'keydown');
    return traceEvents
        .filter((event) => event.pid === pid && event.tid === tid && event.name === 'ThreadControllerImpl::RunTask')
        .map(({ tdur = 0 }) => tdur / 1000);
}

async function typeAndMend(page, cell, isChecked) {
    await page.keyboard.type('xyz', { delay: MS_BETWEEN_KEYS });
    await page.waitForTimeout(MS_AFTER_EDIT);
    if (isChecked) await expect(cell.errors).toHaveCount(1);
    for (let key = 0; key < 3; key++) await page.keyboard.press('Backspace', { delay: MS_BETWEEN_KEYS });
    await page.waitForTimeout(MS_AFTER_EDIT);
    if (isChecked) await expect(cell.errors).toHaveCount(0);
}

test('typing in a long notebook', async ({ browser, lab, page }) => {
    lab.copyExample('data/titanic.csv');
    test.slow();
    const longest = {};
    for (const [kernel, { first, link }] of Object.entries(NOTEBOOKS)) {
        const links = Array.from({ length: CELL_COUNT - 1 }, (_, number) => link(number));
        lab.writeNotebook(`${kernel}.ipynb`, [first, ...links], kernel);
        // A new page, so that neither notebook collects the garbage of the other.
        await lab.start(`lab/workspaces/${lab.name}-${kernel}`);
        await lab.command('safe-ds:show-placeholders');
        const notebook = await lab.openNotebook(`${kernel}.ipynb`);
        // JupyterLab makes the editors one by one, in long tasks of its own.
        await expect(notebook.node.locator('.cm-editor')).toHaveCount(CELL_COUNT, { timeout: 0 });
        const cell = notebook.cell(2);
        longest[kernel] = [];
        for (const place of PLACES) {
            await cell.clickOn(place);
            await page.waitForTimeout(MS_AFTER_EDIT);
            for (let round = 0; round < ROUNDS; round++) {
                const tasks = await tasksDuring(browser, page, () => typeAndMend(page, cell, kernel === 'safe-ds'));
                longest[kernel].push(Math.max(...tasks));
            }
        }
        await lab.command('docmanager:save');
    }

    const summary = (times) => {
        const sorted = times.toSorted((a, b) => a - b).map(Math.round);
        return `${sorted.at(-1)} ms (${sorted[0]} in the best of ${times.length} edits)`;
    };
    const [ours, theirs] = Object.values(longest).map((times) => Math.max(...times));
    const row = [
        `longest browser task while typing, ${CELL_COUNT} cells`,
        summary(longest['safe-ds']),
        `Python notebook: ${summary(longest.python3)}`,
        (ours / theirs).toPrecision(3),
        `≤ ${GOAL_MS} ms`,
        ours <= GOAL_MS ? 'met' : '**missed**',
    ];
    console.log(`| ${row.join(' | ')} |`);
});
