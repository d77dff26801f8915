import { expect, test } from './support/fixtures';

test('stale cells are marked with the reason, survive a reload, and run on request', async ({ lab }) => {
    lab.write('data.csv', 'x\n1\n');
    const cells = [
        'val factor = 100;',
        'val rows = Table.fromCsvFile("data.csv").rowCount;',
        'out factor * rows;',
        'out 5;',
    ];
    let notebook = await lab.startWith(cells);
    await expect(notebook.node.locator('.jp-SafeDs-editor')).toHaveCount(4);

    await notebook.cell(2).run();
    await expect(notebook.cell(2).output).toHaveText('100');
    await expect(notebook.cell(2).node.locator('.jp-SafeDs-footnote')).toContainText('factor');
    await notebook.runAll();
    await expect(notebook.runStaleButton).toHaveAttribute('aria-disabled', 'true');

    await notebook.cell(0).replaceText('val factor = 300;');
    await expect(notebook.cell(2).stale).toContainText('factor');
    await expect(notebook.cell(2).output).toHaveText('100');
    await expect(notebook.cell(3).stale).toHaveCount(0);
    await lab.showInspector();
    await lab.expectPlaceholders('factor: stale', 'rows: current');

    await lab.command('docmanager:save');
    await lab.reload();
    notebook = await lab.openNotebook('notebook.ipynb');
    await expect(notebook.cell(2).stale).toContainText('factor');
    await notebook.runStaleButton.click();
    await expect(notebook.cell(2).output).toHaveText('300');
    await expect(notebook.node.locator('.jp-SafeDs-stale')).toHaveCount(0);
    expect((await notebook.savedCells())[3].execution_count).toBe(5);

    lab.write('data.csv', 'x\n1\n2\n');
    await expect(notebook.cell(1).stale).toContainText('data.csv');
    await lab.palette('Run Stale Cells');
    await expect(notebook.cell(2).output).toHaveText('600');
});

test('saved outputs are judged by a new kernel', async ({ lab }) => {
    lab.write('data.csv', 'x\n1\n');
    const rows = 'out Table.fromCsvFile("data.csv").rowCount;';
    let notebook = await lab.startWith(['val a = 20;', 'print(a + 1);', rows, 'out 5;']);
    await notebook.runAll();
    await expect(notebook.cell(3).output).toHaveText('5');

    await notebook.cell(0).replaceText('val a = 30;');
    await lab.command('docmanager:save');
    await lab.menu('Kernel', 'Restart Kernel…');
    await lab.dialog.getByRole('button', { name: 'Confirm Kernel Restart' }).click();
    await expect(notebook.cell(1).stale).toContainText('since this output was made');

    await lab.reload();
    notebook = await lab.openNotebook('notebook.ipynb');
    await expect(notebook.cell(1).stale).toContainText('since this output was made');
    await expect(notebook.cell(0).stale).toBeVisible();
    await expect(notebook.node.locator('.jp-SafeDs-stale')).toHaveCount(2);
    lab.write('data.csv', 'x\n1\n2\n');
    await expect(notebook.cell(2).stale).toContainText('data.csv');

    await notebook.runStaleButton.click();
    await expect(notebook.cell(1).output).toHaveText('31');
    await expect(notebook.cell(2).output).toHaveText('2');
    await expect(notebook.node.locator('.jp-SafeDs-stale')).toHaveCount(0);
});

test('names follow the page when cells are moved, deleted, restored and merged', async ({ lab, page }) => {
    const notebook = await lab.startWith(['val a = 1;', 'val a = 2;', 'val b = a * 10;\nout b;']);
    await lab.showInspector();
    await notebook.cell(2).run();
    await expect(notebook.cell(2).output).toHaveText('20');

    await test.step('a run in the same instant as a move sees the new order', async () => {
        await notebook.cell(2).select();
        await page.evaluate(() => {
            void window.jupyterapp.commands.execute('notebook:move-cell-up');
            void window.jupyterapp.commands.execute('notebook:run-cell');
        });
        await expect(notebook.cell(1).output).toHaveText('10');
        await expect(notebook.cell(1).hint('b')).toHaveAttribute('data-state', 'current');
    });

    // JupyterLab undoes as one step what happens within half a second.
    await page.evaluate(() => window.jupyterapp.shell.currentWidget.model.sharedModel.undoManager.stopCapturing());
    await notebook.cell(0).select();
    await lab.command('notebook:delete-cell');
    await expect(notebook.cell(0).errors).toHaveText('a');
    await expect(page.locator('.jp-SafeDs-placeholder-name')).toHaveText(['b', 'a']);

    await lab.command('notebook:undo-cell-action');
    await expect(page.locator('.jp-SafeDs-placeholder-name')).toHaveText(['a', 'b', 'a']);
    await expect(notebook.cell(0).hint('a')).toBeVisible();
    await expect(notebook.cell(1).errors).toHaveCount(0);

    await notebook.cell(0).select();
    await lab.command('notebook:merge-cell-below');
    await expect(notebook.cell(0).hint('b')).toBeVisible();
    await notebook.cell(0).run();
    await expect(notebook.cell(0).output).toHaveText('10');

    await lab.command('notebook:change-cell-to-markdown');
    await expect(page.locator('.jp-SafeDs-placeholder-name')).toHaveText(['a']);
});

test('everything works again after a restart, whoever asks for it', async ({ lab, page }) => {
    const notebook = await lab.startWith(['val a = 20;', 'out a + 1;']);
    await lab.showInspector();
    await notebook.runAll();
    await lab.expectPlaceholders('a: current');

    await lab.menu('Kernel', 'Restart Kernel…');
    await lab.dialog.getByRole('button', { name: 'Confirm Kernel Restart' }).click();
    await lab.expectPlaceholders('a: not computed');
    await notebook.cell(1).replaceText('out a + 2;');
    await page.keyboard.press('ControlOrMeta+Enter');
    await expect(notebook.cell(1).output).toHaveText('22');

    await test.step('Restart and Run All', async () => {
        await notebook.cell(0).replaceText('val a = 2 * 10;');
        await notebook.cell(1).replaceText('out a + 3;');
        await lab.menu('Kernel', 'Restart Kernel and Run All Cells…');
        await lab.dialog.getByRole('button', { name: 'Confirm Kernel Restart' }).click();
        await expect(notebook.cell(1).output).toHaveText('23');
        await lab.expectPlaceholders('a: current');
        await expect(notebook.node.locator('.jp-SafeDs-footnote')).toHaveCount(0);
    });

    await test.step('a console on the same kernel sees the page', async () => {
        await lab.command('notebook:create-console');
        const prompt = page.locator('.jp-CodeConsole-promptCell .cm-content');
        await expect(prompt).toHaveAttribute('data-language', 'safe-ds');
        await prompt.click();
        // A console completes through the plain request, on which JupyterLab gives up after a second.
        await page.keyboard.insertText('out a.toF');
        await expect(async () => {
            await page.keyboard.press('Tab');
            await expect(prompt).toHaveText('out a.toFloat', { timeout: 3000 });
        }).toPass();
        await page.keyboard.insertText('() * 111;');
        await page.keyboard.press('Shift+Enter');
        await expect(page.locator('.jp-CodeConsole .jp-OutputArea').first()).toHaveText('2220.0');
        await lab.expectPlaceholders('a: current');
    });

    await test.step('the console restarts the kernel', async () => {
        await lab.menu('Kernel', 'Restart Kernel…');
        await lab.dialog.getByRole('button', { name: 'Confirm Kernel Restart' }).click();
        await lab.expectPlaceholders('a: not computed');
        await notebook.cell(1).replaceText('out b;');
        await expect(notebook.cell(1).errors).toHaveText('b');
    });
});

test('a reload during a run shows what is running, and an interrupt ends it', async ({ lab }) => {
    lab.writeGate();
    let notebook = await lab.startWith(['from gate import hold\nval a = 1;\nval b = hold("b");']);
    await lab.showInspector();
    await notebook.cell(0).run();
    await lab.expectPlaceholders('a: current', 'b: running');

    await lab.command('docmanager:save');
    await lab.reload();
    notebook = await lab.openNotebook('notebook.ipynb');
    await lab.command('safe-ds:show-placeholders');
    await lab.expectPlaceholders('a: current', 'b: running');
    await expect(notebook.cell(0).node.getByRole('timer')).toBeVisible();

    await lab.menu('Kernel', 'Interrupt Kernel');
    await expect(notebook.cell(0).node.getByRole('timer')).toHaveCount(0);
    lab.release('b');
    await expect(await lab.inspect('b')).toHaveText(/7$/);
});

test('two notebooks side by side keep apart', async ({ lab }) => {
    const left = await lab.startWith(['val shared = 1;\nval leftOnly = 2;']);
    lab.writeNotebook('right.ipynb', ['val shared = "right";', 'out leftOnly;']);
    const right = await lab.openNotebook('right.ipynb', { mode: 'split-right' });
    await expect(right.cell(1).errors).toHaveText('leftOnly');
    await lab.command('safe-ds:show-placeholders');
    await lab.expectPlaceholders('shared: not computed');
    await expect(await lab.inspect('shared')).toContainText('"right"');

    await left.cell(0).focus();
    await lab.expectPlaceholders('shared: not computed', 'leftOnly: not computed');
    await expect(left.cell(0).errors).toHaveCount(0);
});

test('two hundred cells work with windowing on', async ({ lab, page }) => {
    const chain = Array.from({ length: 198 }, (_, index) => `val n${index + 1} = n${index} + 1;`);
    lab.writeNotebook('long.ipynb', ['val n0 = 0;', ...chain, 'out n198 + n0;']);
    lab.server.writeSettings('notebook-extension/tracker', { windowingMode: 'full' });
    await lab.start();
    const notebook = await lab.openNotebook('long.ipynb');
    await lab.showInspector();
    await expect(page.locator('.jp-SafeDs-placeholder')).toHaveCount(199);
    await expect(notebook.cell(199).content).toBeHidden();

    await notebook.cell(0).clickOn('n0');
    await page.keyboard.press('F2');
    await lab.dialog.getByRole('textbox').fill('start');
    await page.keyboard.press('Enter');
    await expect.poll(async () => (await notebook.savedCells())[199].source).toBe('out n198 + start;');

    await notebook.cell(0).replaceText('val n0 = 1000;');
    await lab.placeholder('n198').getByRole('button', { name: 'n198', exact: true }).click();
    await expect(notebook.cell(198).content).toBeFocused();
    await page.keyboard.press('Escape');
    await page.keyboard.press('ArrowDown');
    await expect(notebook.cell(199).errors).toHaveText('start');

    await lab.placeholder('n0').getByRole('button', { name: 'n0', exact: true }).click();
    await notebook.cell(0).replaceText('val start = 1000;');
    await expect(await lab.inspect('n198')).toContainText('1198');
});
