// Takes the pictures in docs/images.
import { join } from 'node:path';
import { Explorer } from '../support/explorer';
import { expect, test } from '../support/fixtures';

const FONTS = { 'ui-font-family': 'Inter, system-ui', 'content-font-family': 'Inter, system-ui' };
const LOAD = 'val titanic = Table.fromCsvFile("data/titanic.csv");';

const save = (page, name) => page.screenshot({ path: join(__dirname, '../../../docs/images', name) });

async function openTitanic(lab, cells) {
    lab.copyExample('data/titanic.csv');
    lab.writeNotebook('titanic.ipynb', cells);
    lab.server.writeSettings('apputils-extension/themes', { overrides: FONTS });
    await lab.start();
    const notebook = await lab.openNotebook('titanic.ipynb');
    await lab.page.evaluate(() =>
        [...window.jupyterapp.shell.widgets('main')].find(({ context }) => !context)?.close(),
    );
    await lab.command('application:toggle-left-area');
    await lab.command('statusbar:toggle');
    return notebook;
}

test.use({ viewport: { width: 1280, height: 720 }, deviceScaleFactor: 1.125 });

test('notebook', async ({ lab, page }) => {
    await page.setViewportSize({ width: 1280, height: 640 });
    const notebook = await openTitanic(lab, [
        `${LOAD}\ntitanic.selectColumns(["name", "sex", "age", "fare", "cabin", "survived"]).sliceRows(length = 4)`,
        [
            'val relevant = titanic.selectColumns(["parents_children", "travel_class", "survived"]);',
            'val training, val test = relevant.splitRows(0.8);',
        ].join('\n'),
        [
            'val dataset = training.toTabularDataset("survived");',
            'val tree = DecisionTreeClassifier(maxDepth = 3).fit(dataset);',
        ].join('\n'),
        '',
    ]);
    await lab.showInspector();
    await notebook.runAll();
    await notebook.cell(3).replaceText('val children = titanic.filterRows((row) -> row["Age"] < 18);');
    await notebook.cell(3).node.locator('.cm-lint-marker-error').hover();
    await expect(page.locator('.cm-diagnostic')).toContainText('Age');
    await save(page, 'notebook.png');
});

test('table explorer', async ({ lab, page }) => {
    const notebook = await openTitanic(lab, [LOAD]);
    await lab.changeTheme('JupyterLab Dark');
    await notebook.cell(0).hint('titanic').click();
    const explorer = new Explorer(lab.value);
    await explorer.filter('age', '<', '18');
    await explorer.act('fare', 'Sort', '↑ fare');
    await explorer.act('fare', 'Sort', '↓ fare');
    await explorer.act('ticket', 'Hide', 'without ticket');
    await explorer.button('Insert as code').click();
    await expect(notebook.cell(1).hint('titanicView')).toBeVisible();

    const divider = await page.locator('.lm-DockPanel-handle:visible').boundingBox();
    await page.mouse.move(divider.x + 400, divider.y + 2);
    await page.mouse.down();
    await page.mouse.move(divider.x + 400, 270);
    await page.mouse.up();
    await explorer.expectCells('ArrowRight', /id:/, /name:/);
    await save(page, 'table-explorer.png');
});
