import { expect, type Locator } from '@playwright/test';

/** Only there to end a hang. */
const PATIENCE_MS = 60_000;

/** The editor of a cell or a file. */
export class Editor {
    constructor(readonly node: Locator) {}

    get page() {
        return this.node.page();
    }

    get content() {
        return this.node.locator('.cm-content');
    }

    get errors() {
        return this.node.locator('.cm-lintRange-error');
    }

    get output() {
        return this.node.locator('.jp-OutputArea-output').last();
    }

    get stale() {
        return this.node.locator('.jp-SafeDs-stale');
    }

    hint(name) {
        return this.node.getByRole('button', { name: `Inspect ${name}`, exact: true });
    }

    async expectText(text) {
        await expect.poll(async () => (await this.node.locator('.cm-line').allTextContents()).join('\n')).toBe(text);
    }

    async focus() {
        await this.node.locator('.cm-scroller').evaluate((scroller) => (scroller.scrollLeft = 0));
        await this.content.click({ position: { x: 2, y: 8 } });
        await expect(this.content).toBeFocused();
    }

    /** Leaves the cursor at the end. */
    async replaceText(text) {
        await this.focus();
        await this.page.keyboard.press('ControlOrMeta+a');
        await this.page.keyboard.insertText(text);
    }

    /** The middle of the first place where `text` stands. */
    async pointAt(text) {
        await this.content.scrollIntoViewIfNeeded();
        return this.content.evaluate((content, text) => {
            let offset = content.textContent.indexOf(text) + Math.floor(text.length / 2);
            const walker = document.createTreeWalker(content, NodeFilter.SHOW_TEXT);
            while (offset >= walker.nextNode().length) offset -= walker.currentNode.length;
            const range = new Range();
            range.setStart(walker.currentNode, offset);
            range.setEnd(walker.currentNode, offset + 1);
            const { x, y, height } = range.getBoundingClientRect();
            return { x: x + 1, y: y + height / 2 };
        }, text);
    }

    async clickOn(text) {
        const { x, y } = await this.pointAt(text);
        await this.page.mouse.click(x, y);
    }

    /** Rests the mouse on `text` until a tooltip matches `selector`. */
    async hoverOn(text, selector) {
        const tooltip = this.page.locator(`.cm-tooltip-hover ${selector}`);
        await expect(async () => {
            const { x, y } = await this.pointAt(text);
            await this.page.mouse.move(0, 0);
            await this.page.mouse.move(x, y);
            await expect(tooltip.first()).toBeVisible({ timeout: 5000 });
        }).toPass({ timeout: PATIENCE_MS });
        return tooltip.first();
    }

    get completions() {
        return this.page.locator('.jp-SafeDs-completions').getByRole('option');
    }

    async run() {
        await this.focus();
        await this.page.keyboard.press('ControlOrMeta+Enter');
    }

    async select() {
        await this.node.locator('.jp-InputPrompt').click();
    }
}

export class Notebook {
    constructor(
        readonly node: Locator,
        private readonly id: string,
    ) {}

    cell(index) {
        return new Editor(this.node.locator(`.jp-Cell[data-windowed-list-index="${index}"]`));
    }

    get runStaleButton() {
        return this.node.locator('.jp-SafeDs-runStale');
    }

    /** Resolves when the last cell has ended. */
    async runAll() {
        await this.node.page().evaluate(async (id) => {
            window.jupyterapp.shell.activateById(id);
            await window.jupyterapp.commands.execute('notebook:run-all-cells');
        }, this.id);
    }

    /** The cells as they would be saved, also those off screen. */
    savedCells() {
        const read = (id) =>
            [...window.jupyterapp.shell.widgets('main')].find((each) => each.id === id).model.toJSON().cells;
        return this.node.page().evaluate(read, this.id);
    }

    async expectSources(...sources: string[]) {
        await expect.poll(async () => (await this.savedCells()).map(({ source }) => source)).toEqual(sources);
    }
}
