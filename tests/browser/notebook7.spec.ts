import { Explorer } from './support/explorer';
import { expect, test } from './support/fixtures';

test('Notebook 7 has diagnostics, the inspector, the explorer and stale cells', async ({ lab, page }) => {
    lab.writeNotebook('seven.ipynb', ['val table = Table({"x": [3, 1, 2]});', 'out tabel.rowCount;']);
    await lab.start(`notebooks/${lab.name}/seven.ipynb`);
    const notebook = await lab.notebook('seven.ipynb');
    await expect(notebook.cell(1).errors).toHaveText('tabel');
    await notebook.cell(1).replaceText('out   table.rowCount;');
    await page.keyboard.press('Alt+Shift+F');
    await notebook.cell(1).expectText('out table.rowCount;');
    await notebook.cell(1).run();
    await expect(notebook.cell(1).output).toHaveText('3');

    await notebook.cell(0).replaceText('val table = Table({"x": [3, 1, 2, 0]});');
    await expect(notebook.cell(1).stale).toBeVisible();
    await notebook.runStaleButton.click();
    await expect(notebook.cell(1).output).toHaveText('4');

    await lab.showInspector();
    await lab.expectPlaceholders('table: current');
    const explorer = new Explorer(await lab.inspect('table'));
    await explorer.act('x', 'Sort', '↑ x');
    await explorer.expectCells('ArrowDown', 'Row 3, x: 0', 'Row 1, x: 1');
    await explorer.button('Insert as code').click();
    await notebook.cell(1).expectText('val tableView = table\n    .sortRowsByColumn("x");\nout tableView;');
});
