import { expect, test } from './support/fixtures';

test('the Titanic example runs through, with a table, a plot and the accuracy', async ({ lab }) => {
    lab.copyExample('titanic.ipynb');
    lab.copyExample('data/titanic.csv');
    await lab.start();
    const notebook = await lab.openNotebook('titanic.ipynb');
    await notebook.runAll();
    await expect(notebook.node.locator('.jp-OutputArea table').first()).toContainText('survived');
    await expect(notebook.node.locator('.jp-RenderedImage img').first()).toBeAttached();
    await expect(notebook.node.locator('.cm-lintRange-error, .cm-lintRange-warning, .jp-SafeDs-stale')).toHaveCount(0);

    const cells = (await notebook.savedCells()).filter((cell) => cell.cell_type === 'code');
    expect(cells.filter((cell) => cell.execution_count === null)).toEqual([]);
    const outputs = cells.flatMap((cell) => cell.outputs);
    expect(outputs.filter((output) => output.output_type === 'error' || output.name === 'stderr')).toEqual([]);
    const scored = cells.find((cell) => cell.source.includes('.accuracy('));
    expect(JSON.stringify(scored.outputs)).toMatch(/\b0\.[789]\d/);
});
