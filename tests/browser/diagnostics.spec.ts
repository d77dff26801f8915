import { expect, test } from './support/fixtures';

test('mistakes show while typing, across cells, and one click fixes them', async ({ lab, page }) => {
    lab.write('people.csv', 'name,age\nAda,36\nAlan,41\n');
    const notebook = await lab.startWith(['val people = Table.fromCsvFile("people.csv");', 'out people.rowCount;']);
    const [first, second] = [notebook.cell(0), notebook.cell(1)];
    await expect(first.hint('people')).toHaveAttribute('data-hint', 'Table ? × 2');

    await test.step('an edit breaks and mends the cell below', async () => {
        await first.replaceText('val folk = Table.fromCsvFile("people.csv");');
        await expect(second.errors).toHaveText('people');
        await expect(second.node.locator('.cm-lint-marker-error')).toBeVisible();
        await first.replaceText('val people = Table.fromCsvFile("people.csv");');
        await expect(second.errors).toHaveCount(0);
    });

    await test.step('a wrong column is found before anything has run', async () => {
        await second.replaceText('out people.getColumn("agee");');
        const message = await second.hoverOn('agee', '.cm-diagnostic');
        await expect(message).toContainText('data/unknown-column');
        await expect(message).toContainText(/\bage\b/);
        await expect(first.hint('people')).toHaveAttribute('data-state', 'notComputed');
    });

    await test.step('a fix is applied by mouse, also after an emoji', async () => {
        await second.replaceText('out ["🙂", True];');
        await (await second.hoverOn('True', '.cm-diagnosticAction')).click();
        await second.expectText('out ["🙂", true];');
        await expect(second.errors).toHaveCount(0);
    });

    await test.step('problems are listed and fixed by keyboard', async () => {
        await second.replaceText('out None;');
        await expect(second.errors).toHaveText('None');
        await page.keyboard.press('F8');
        await expect(second.node.locator('.cm-panel-lint')).toContainText('null');
        await second.focus();
        await page.keyboard.press('ControlOrMeta+.');
        await second.expectText('out null;');
    });

    await test.step('the settings take effect at once', async () => {
        await lab.command('settingeditor:open', { query: 'Safe-DS' });
        await page.getByRole('checkbox', { name: 'Show type hints' }).uncheck();
        await lab.openNotebook('notebook.ipynb');
        await expect(first.hint('people')).toHaveAttribute('data-hint', '');
    });
});

test('files are checked with no notebook open, by a kernel that ends with the last of them', async ({
    lab,
    page,
    server,
}) => {
    lab.write('lib/maths.sds', 'package maths\n\nsegment double(x: Int) -> y: Int {\n    yield y = x * 2;\n}\n');
    lab.write(
        'lib/main.sds',
        'package main\n\nfrom maths import double\n\npipeline main {\n    out double("one");\n}\n',
    );
    lab.write('lib/own.sdsstub', 'package own\n\n@Pure\nfun f(x: Intt)\n');
    await lab.start();
    const stub = await lab.openFile('lib/own.sdsstub');
    await expect(stub.errors).toHaveText('Intt');
    const main = await lab.openFile('lib/main.sds');
    await expect(main.errors).toHaveText('"one"');
    expect(await server.api('kernels')).toHaveLength(1);

    await test.step('unsaved text is completed, checked and formatted', async () => {
        await main.replaceText('package main\nfrom maths import double\npipeline main {out double(1);out Table.from');
        await page.keyboard.press('Tab');
        await main.completions.filter({ hasText: 'fromCsvFile' }).click();
        await page.keyboard.insertText('("absent.csv");}');
        await expect(main.errors).toHaveText('"absent.csv"');
        await page.keyboard.press('Alt+Shift+F');
        await expect(main.node.locator('.cm-line').filter({ hasText: 'double(1)' })).toHaveText(
            /^ {4}out double\(1\);$/,
        );
    });

    await test.step('a definition leads to another file', async () => {
        await main.clickOn('ble(1');
        await page.keyboard.press('F12');
        await expect(page.locator('.jp-mod-current.lm-TabBar-tab')).toHaveText('maths.sds');
        await expect.poll(() => page.evaluate(() => String(getSelection()))).toBe('double');
    });

    await lab.command('docmanager:save-all');
    await lab.command('application:close-all');
    await expect.poll(() => server.api('kernels')).toEqual([]);
});

test('a notebook of another kernel is left alone, also one that had ours before', async ({ lab, page }) => {
    const sent = [];
    page.on('websocket', (socket) => socket.on('framesent', ({ payload }) => sent.push(String(payload))));
    lab.writeNotebook('python.ipynb', ['val = 20\nval + 1'], 'python3');
    await lab.start();
    const notebook = await lab.openNotebook('python.ipynb');
    await notebook.cell(0).run();
    await expect(notebook.cell(0).output).toContainText('21');

    await expect(notebook.runStaleButton).toBeHidden();
    await expect(notebook.node.locator('.jp-SafeDs-editor, .cm-gutter-lint')).toHaveCount(0);
    expect(sent.some((frame) => frame.includes('execute_request'))).toBe(true);
    expect(sent.filter((frame) => frame.includes('comm_open'))).toEqual([]);

    lab.writeNotebook('changing.ipynb', ['val + 1']);
    const changing = await lab.openNotebook('changing.ipynb');
    await expect(changing.cell(0).errors.first()).toBeVisible();
    await page.evaluate(async () => {
        await window.jupyterapp.shell.currentWidget.sessionContext.changeKernel({ name: 'python3' });
    });
    await expect(changing.node.locator('.jp-SafeDs-editor, .cm-lintRange')).toHaveCount(0);
    await expect(changing.runStaleButton).toBeHidden();
});
