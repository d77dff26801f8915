import { readFileSync } from 'node:fs';
import { expect, test } from './support/fixtures';

const LOAD = 'val people = Table.fromCsvFile("people.csv");';

test.beforeEach(({ lab }) => lab.write('people.csv', 'name,age,age group\nAda,36,30s\nAlan,41,40s\n'));

test('completion, hover and Shift-Tab know the cells above before they have run', async ({ lab, page }) => {
    const notebook = await lab.startWith([LOAD, '']);
    const cell = notebook.cell(1);
    await expect(notebook.cell(0).hint('people')).toBeVisible();

    await test.step('members come with kind and type', async () => {
        await cell.replaceText('/* 🙂 */ val count = people.');
        await page.keyboard.press('Tab');
        await expect(cell.completions.first()).toBeVisible();
        await page.keyboard.type('column');
        await expect(cell.completions.first()).toHaveText(/^attribute\s*columnCount\s*Int$/);
        await page.keyboard.press('ArrowDown');
        await page.keyboard.press('Enter');
        await cell.expectText('/* 🙂 */ val count = people.columnNames');
    });

    await test.step('the only match is inserted at once, and Tab still indents', async () => {
        await cell.replaceText('');
        await page.keyboard.press('Tab');
        await page.keyboard.type('peo');
        await page.keyboard.press('Tab');
        await cell.expectText('    people');
    });

    await test.step('column names are completed inside a string', async () => {
        await cell.replaceText('out people.getColumn("a");');
        for (let step = 0; step < 3; step++) await page.keyboard.press('ArrowLeft');
        await page.keyboard.press('Tab');
        await expect(cell.completions).toHaveCount(2);
        await page.keyboard.press('Escape');
        await expect(cell.completions).toHaveCount(0);
        await page.keyboard.press('Tab');
        await cell.completions.filter({ hasText: 'age group' }).click();
        await cell.expectText('out people.getColumn("age group");');
    });

    await test.step('hover gives the signature and the documentation', async () => {
        const help = await cell.hoverOn('getColumn', '.jp-SafeDs-help');
        await expect(help).toContainText('name: String');
        await expect(help).toContainText(/get a column/i);
        await page.mouse.move(0, 0);
        await expect(help).toBeHidden();
    });

    await test.step('Shift-Tab follows the arguments', async () => {
        await cell.replaceText('out people.sortRowsByColumn(');
        await page.keyboard.press('Shift+Tab');
        const parameter = page.locator('.jp-SafeDs-signature strong');
        await expect(parameter).toContainText('name');
        await page.keyboard.insertText('"age", ');
        await expect(parameter).toContainText('descending');
        await page.keyboard.press('Escape');
        await expect(parameter).toBeHidden();
    });
});

test('a hover that is answered after the mouse has left does not open', async ({ lab, page }) => {
    let isHolding = false;
    const held = [];
    await page.routeWebSocket(/channels/, (browser) =>
        browser.connectToServer().onMessage((message) => {
            if (isHolding) held.push({ browser, message });
            else browser.send(message);
        }),
    );
    const notebook = await lab.startWith([LOAD, 'out people.rowCount;', 'out people;']);
    await expect(notebook.cell(0).hint('people')).toBeVisible();

    isHolding = true;
    const { x, y } = await notebook.cell(2).pointAt('people');
    await page.mouse.move(x, y);
    await expect.poll(() => held.some(({ message }) => String(message).includes('"markdown"'))).toBe(true);
    await page.mouse.move(0, 0);
    isHolding = false;
    for (const { browser, message } of held) browser.send(message);

    await notebook.cell(1).hoverOn('rowCount', '.jp-SafeDs-help:has-text("rowCount")');
    expect(await page.locator('.cm-tooltip-hover').count()).toBe(1);
});

test('go to definition, rename and format work across cells', async ({ lab, page }) => {
    const notebook = await lab.startWith([
        LOAD,
        { markdown: 'people' },
        'out   people.rowCount+1;',
        'val  x=people;',
        'val (',
    ]);
    await expect(notebook.cell(0).hint('people')).toBeVisible();

    await notebook.cell(2).clickOn('people');
    await page.keyboard.press('F12');
    await expect(notebook.cell(0).content).toBeFocused();
    await expect.poll(() => page.evaluate(() => String(getSelection()))).toBe('people');

    await notebook.cell(3).focus();
    await page.keyboard.down('ControlOrMeta');
    await notebook.cell(3).clickOn('people');
    await page.keyboard.up('ControlOrMeta');
    await expect(notebook.cell(0).content).toBeFocused();

    await page.keyboard.press('F2');
    await lab.dialog.getByRole('textbox').fill('2 folk');
    await page.keyboard.press('Enter');
    await expect(page.locator('.jp-toast-message')).toContainText('digit');

    await notebook.cell(2).clickOn('people');
    await page.keyboard.press('F2');
    await lab.dialog.getByRole('textbox').fill('folk');
    await page.keyboard.press('Enter');
    const renamed = LOAD.replace('people', 'folk');
    await notebook.expectSources(renamed, 'people', 'out   folk.rowCount+1;', 'val  x=folk;', 'val (');

    await expect(notebook.cell(2).content).toBeFocused();
    await page.keyboard.press('Alt+Shift+F');
    await notebook.expectSources(renamed, 'people', 'out folk.rowCount + 1;', 'val  x=folk;', 'val (');

    await lab.menu('Edit', 'Format Notebook');
    await notebook.expectSources(renamed, 'people', 'out folk.rowCount + 1;', 'val x = folk;', 'val (');
    await expect(page.locator('.jp-toast-message').filter({ hasText: '1 cell with a syntax error' })).toBeVisible();
});

test('a new notebook from the launcher completes while typing, if that is set', async ({ lab, page, server }) => {
    server.writeSettings('jupyterlab-safe-ds/settings', { completeWhileTyping: true }, '');
    await lab.start(`lab/workspaces/${lab.name}/tree/${lab.name}`);
    const card = page.locator('.jp-LauncherCard[title="Safe-DS"][data-category="Notebook"]');
    await expect.poll(() => card.locator('img').evaluate((logo) => logo.naturalWidth)).toBeGreaterThan(0);
    await card.click();
    const cell = (await lab.notebook('Untitled.ipynb')).cell(0);
    await expect(cell.node.locator('.jp-SafeDs-editor')).toBeVisible();

    await cell.focus();
    await page.keyboard.type('Table.fromCsvFile("peo');
    await expect(cell.completions).toHaveText([/people\.csv/]);
    await page.keyboard.press('Tab');
    await cell.expectText('Table.fromCsvFile("people.csv');
    await page.keyboard.type('").rowCount');
    await page.keyboard.press('Shift+Enter');
    await expect(cell.output).toHaveText('2');
});

test('the File menu exports a notebook as a pipeline and as Python', async ({ lab, page, server }) => {
    const notebook = await lab.startWith([{ markdown: 'Count them' }, LOAD, 'out people.rowCount * 111;']);
    const exported = async (label) => {
        const [download] = await Promise.all([page.waitForEvent('download'), lab.menu('File', label)]);
        return { name: download.suggestedFilename(), text: readFileSync(await download.path(), 'utf8') };
    };

    const pipeline = await exported('Export Notebook as Safe-DS Pipeline');
    expect(pipeline.name).toBe('notebook.sds');
    expect(pipeline.text).toMatch(/pipeline [^]*val people =/);
    expect(pipeline.text).toContain('Count them');

    const script = await exported('Export Notebook as Python Script');
    expect(script.name).toBe('notebook.py');
    expect((await server.python(script.text, lab.folder)).stdout).toContain('222');

    await notebook.cell(2).replaceText('out nobody;');
    await lab.menu('File', 'Export Notebook as Python Script');
    await expect(lab.dialog).toContainText('nobody');
});
