import { expect, test } from './support/fixtures';

const CODE = '// note\nval size = 12;\nout "text";';

/** The colours of a comment, a keyword, a number and a string. */
async function colours(code) {
    const colourOf = (text) => code.getByText(text, { exact: true }).evaluate((node) => getComputedStyle(node).color);
    return Promise.all(['// note', 'val', '12', '"text"'].map(colourOf));
}

test('cells, files and Markdown fences are highlighted in both themes', async ({ lab }) => {
    lab.write('code.sds', CODE);
    lab.write('code.sdsstub', CODE);
    const notebook = await lab.startWith([CODE, { markdown: `\`\`\`safe-ds\n${CODE}\n\`\`\`` }]);

    const light = await colours(notebook.cell(0).content);
    expect(new Set(light).size).toBe(4);
    expect(await colours(notebook.cell(1).node.locator('.jp-RenderedMarkdown'))).toEqual(light);
    expect(await colours((await lab.openFile('code.sds')).content)).toEqual(light);
    const stub = await lab.openFile('code.sdsstub');
    expect(await colours(stub.content)).toEqual(light);

    await lab.changeTheme('JupyterLab Dark');
    const dark = await colours(stub.content);
    expect(new Set(dark).size).toBe(4);
    expect(dark).not.toEqual(light);
});

test('the editor indents, toggles comments and matches brackets', async ({ lab, page }) => {
    const cell = (await lab.startWith([''])).cell(0);
    await expect(cell.content).toHaveAttribute('data-language', 'safe-ds');
    await cell.focus();
    await page.keyboard.type('pipeline p {\nval a = [1]\n.size();\nout a;\n}');
    await cell.expectText('pipeline p {\n    val a = [1]\n        .size();\n    out a;\n}');
    await expect(cell.node.locator('.cm-matchingBracket')).toHaveText(['{', '}']);

    await page.keyboard.press('ArrowUp');
    await page.keyboard.press('ControlOrMeta+/');
    await cell.expectText('pipeline p {\n    val a = [1]\n        .size();\n    // out a;\n}');
});
