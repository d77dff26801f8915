import { expect, test } from './support/fixtures';

test('inspecting a placeholder computes only what it needs', async ({ lab, page }) => {
    const notebook = await lab.startWith([
        'val table = Table({"x": [1, 2, 3]});\nval unrelated = "<b>bold</b>";',
        'val total = table.rowCount * 14;\nval picture = table.plot.histograms();',
        'val broken = [1][total];',
    ]);
    await lab.showInspector();
    const waiting = ['picture: not computed', 'broken: not computed'];
    await lab.expectPlaceholders('table: not computed', 'unrelated: not computed', 'total: not computed', ...waiting);
    await expect(lab.placeholder('total')).toContainText('Int');

    await expect(await lab.inspect('total')).toContainText('42');
    await lab.expectPlaceholders('table: current', 'unrelated: not computed', 'total: current', ...waiting);
    await expect(lab.placeholder('table')).toContainText(/3 (rows )?× 1/);
    await expect(lab.placeholder('table').getByTitle('Time taken')).toHaveText(/\d m?s$/);
    await expect(notebook.cell(0).hint('table')).toHaveAttribute('data-hint', /Table.*3 (rows )?× 1/);

    await test.step('a value that is shown follows its placeholder', async () => {
        await notebook.cell(0).replaceText('val table = Table({"x": [1, 2]});\nval unrelated = "<b>bold</b>";');
        await expect(lab.value).toContainText('an earlier value');
        await notebook.cell(1).run();
        await expect(lab.value.locator('.jp-SafeDs-rendered')).toHaveText('28');
        await expect(lab.value.getByRole('status')).toBeHidden();
    });

    await test.step('a click at the val shows an image', async () => {
        await notebook.cell(1).hint('picture').click();
        await expect.poll(() => lab.value.locator('img').evaluate((image) => image.naturalWidth)).toBeGreaterThan(100);
    });

    await test.step('a failure is shown with its cause', async () => {
        await expect(await lab.inspect('broken')).toContainText('[1][total]');
        await expect(lab.placeholder('broken')).toContainText('failed');
    });

    await test.step('the keyboard reaches values and cells', async () => {
        await lab.palette('Show Placeholders');
        await expect(lab.placeholder('table').getByTitle('Inspect table')).toBeFocused();
        await page.keyboard.press('ArrowDown');
        await page.keyboard.press('Enter');
        await expect(lab.value).toContainText('<b>bold</b>');

        await lab.placeholder('broken').getByRole('button', { name: 'broken', exact: true }).press('Enter');
        await expect(notebook.cell(2).content).toBeFocused();
        await notebook.cell(2).clickOn('total');
        await page.keyboard.press('F4');
        await expect(lab.value.locator('.jp-SafeDs-rendered')).toHaveText('28');
    });
});

test('a run shows statement by statement, and the editor answers meanwhile', async ({ lab }) => {
    lab.writeGate();
    const notebook = await lab.startWith([
        'from gate import hold\nval a = 1;\nval b = hold("b");\nval c = hold("c");',
        'out c;',
    ]);
    const [running, other] = [notebook.cell(0), notebook.cell(1)];
    await lab.showInspector();
    await running.run();
    await lab.expectPlaceholders('a: current', 'b: running', 'c: not computed');
    await expect(running.node.locator('.cm-line:has(.jp-SafeDs-running)')).toHaveText('val b = hold("b");');
    await expect(running.node.getByRole('timer')).toHaveAttribute('data-hint', /running [1-9]\d* s/);

    await other.replaceText('out missing;');
    await expect(other.errors).toHaveText('missing');
    await expect(await lab.inspect('a')).toHaveText(/1$/);

    lab.release('b');
    await lab.expectPlaceholders('a: current', 'b: current', 'c: running');
    lab.release('c');
    await lab.expectPlaceholders('a: current', 'b: current', 'c: current');
    await expect(running.node.getByRole('timer')).toHaveCount(0);
});
