import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, type Locator, type Page } from '@playwright/test';
import { Editor, Notebook } from './documents';
import type { Server } from './server';

const KERNELS = {
    'safe-ds': { name: 'safe-ds', display_name: 'Safe-DS', language: 'safe-ds' },
    python3: { name: 'python3', display_name: 'Python 3', language: 'python' },
};

/** A code cell is its text. */
type Cell = string | { markdown: string };

/** The application in one page, working in a folder of its own. */
export class Lab {
    constructor(
        readonly page: Page,
        readonly server: Server,
        readonly name: string,
    ) {
        mkdirSync(this.folder);
        // Leaving a page with unsaved changes asks first.
        page.on('dialog', (dialog) => dialog.accept());
    }

    get folder() {
        return join(this.server.root, this.name);
    }

    write(path, text) {
        mkdirSync(dirname(join(this.folder, path)), { recursive: true });
        writeFileSync(join(this.folder, path), text);
    }

    copyExample(path) {
        cpSync(join(__dirname, '../../../examples', path), join(this.folder, path));
    }

    writeNotebook(path, cells: Cell[], kernel = 'safe-ds') {
        const toJson = (cell, index) => ({
            id: `cell-${index}`,
            metadata: {},
            ...(typeof cell === 'string'
                ? { cell_type: 'code', source: cell, outputs: [], execution_count: null }
                : { cell_type: 'markdown', source: cell.markdown }),
        });
        const metadata = { kernelspec: KERNELS[kernel] };
        this.write(path, JSON.stringify({ nbformat: 4, nbformat_minor: 5, metadata, cells: cells.map(toJson) }));
    }

    /** Offers `hold(name)`, which runs until the test calls `release(name)`. */
    writeGate() {
        this.write('gate.sdsstub', 'package gate\n\n@Pure\nfun hold(name: String) -> result: Int\n');
        const wait = '    while not os.path.exists(name):\n        time.sleep(0.02)\n';
        this.write('gate.py', `import os\nimport time\n\n\ndef hold(name):\n${wait}    return 7\n`);
    }

    release(name) {
        this.write(name, '');
    }

    async start(route = `lab/workspaces/${this.name}`) {
        await this.page.goto(`${this.server.url}/${route}?token=${this.server.token}`);
        await this.restored();
    }

    async reload() {
        await this.page.reload();
        await this.restored();
    }

    private async restored() {
        await this.page.waitForFunction(() => window.jupyterapp);
        await this.page.evaluate(() => window.jupyterapp.restored.then(() => undefined));
        await expect(this.page.locator('#jupyterlab-splash')).toHaveCount(0);
    }

    /** Starts JupyterLab with a new notebook. */
    async startWith(cells: Cell[]) {
        this.writeNotebook('notebook.ipynb', cells);
        await this.start();
        return this.openNotebook('notebook.ipynb');
    }

    async openNotebook(path, options = {}) {
        await this.open(path, options);
        return this.notebook(path);
    }

    /** An open notebook, once its kernel has answered. */
    async notebook(path) {
        const find = async (path) => {
            const widget = [...window.jupyterapp.shell.widgets('main')].find((each) => each.context?.path === path);
            return (await widget?.sessionContext.session?.kernel?.info) && widget.id;
        };
        let id;
        await expect.poll(async () => (id = await this.page.evaluate(find, `${this.name}/${path}`))).toBeTruthy();
        return new Notebook(this.page.locator(`[id="${id}"]`), id);
    }

    async openFile(path) {
        return new Editor(this.page.locator(`[id="${await this.open(path, {})}"]`));
    }

    private open(path, options) {
        const open = async (args) => {
            const widget = await window.jupyterapp.commands.execute('docmanager:open', args);
            await widget.revealed;
            return widget.id;
        };
        return this.page.evaluate(open, { path: `${this.name}/${path}`, options });
    }

    /** Runs a command of JupyterLab. */
    async command(id, args = {}) {
        await this.page.evaluate(
            async ([id, args]) => void (await window.jupyterapp.commands.execute(id, args)),
            [id, args],
        );
    }

    async menu(name, item) {
        await this.page.getByRole('menuitem', { name, exact: true }).click();
        await this.page.locator('.lm-Menu').getByText(item, { exact: true }).click();
    }

    async palette(label) {
        await this.command('apputils:activate-command-palette');
        await this.page.locator('.lm-CommandPalette-input').fill(label);
        await expect(this.page.locator('.lm-CommandPalette-item.lm-mod-active')).toContainText(label);
        await this.page.keyboard.press('Enter');
    }

    async changeTheme(theme) {
        await this.command('apputils:change-theme', { theme });
        await expect(this.page.locator('body')).toHaveAttribute('data-jp-theme-name', theme);
        await expect(this.page.locator('#jupyterlab-splash')).toHaveCount(0);
    }

    async showInspector() {
        await this.page.getByRole('button', { name: 'Show the placeholders' }).first().click();
        await expect(this.page.locator('.jp-SafeDs-inspector')).toBeVisible();
    }

    placeholder(name): Locator {
        return this.page.locator(`.jp-SafeDs-placeholder[data-name="${name}"]`);
    }

    /** Waits until the inspector lists exactly these placeholders, each as `name: state`. */
    async expectPlaceholders(...expected: string[]) {
        const read = (rows) =>
            rows.map((row) => `${row.dataset.name}: ${row.querySelector('.jp-SafeDs-placeholder-state').textContent}`);
        await expect.poll(() => this.page.locator('.jp-SafeDs-placeholder').evaluateAll(read)).toEqual(expected);
    }

    async inspect(name) {
        await this.placeholder(name).locator('.jp-SafeDs-placeholder-value').click();
        return this.value;
    }

    get value(): Locator {
        // A tab in the background keeps its size, but not its content.
        return this.page.locator('.jp-SafeDs-value').filter({ has: this.page.locator(':scope > :visible') });
    }

    get dialog(): Locator {
        return this.page.locator('.jp-Dialog');
    }
}
