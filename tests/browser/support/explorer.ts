import { expect, type Locator } from '@playwright/test';

/** The table explorer. Its grid is a canvas, so cells are read as a screen reader reads them: at the cursor. */
export class Explorer {
    constructor(readonly node: Locator) {}

    get grid() {
        return this.node.getByRole('application');
    }

    get size() {
        return this.node.locator('.jp-SafeDs-explorer-size');
    }

    get cursor() {
        return this.node.locator('.jp-SafeDs-explorer-cursor');
    }

    get chips() {
        return this.node.locator('.jp-SafeDs-chip');
    }

    button(name) {
        return this.node.getByRole('button', { name, exact: true });
    }

    async press(...keys: string[]) {
        for (const key of keys) await this.grid.press(key);
    }

    async goToFirstCell() {
        await this.press('ArrowUp', 'ControlOrMeta+ArrowUp', 'ControlOrMeta+ArrowLeft');
    }

    /** Walks from the first cell in one direction. */
    async expectCells(key, ...texts: string[]) {
        await this.goToFirstCell();
        for (const text of texts) {
            await expect(this.cursor).toHaveText(text);
            await this.press(key);
        }
    }

    async enterFilter(column, condition, value?) {
        await this.node.getByLabel('Column', { exact: true }).selectOption(column);
        await this.node.getByLabel('Condition').selectOption({ label: condition });
        if (value !== undefined) await this.node.getByLabel('Value').fill(value);
        await this.button('Filter').click();
    }

    async filter(column, condition, value?) {
        const count = await this.chips.count();
        await this.enterFilter(column, condition, value);
        await expect(this.chips).toHaveCount(count + 1);
    }

    async act(column, action: 'Sort' | 'Hide', chip) {
        await this.node.getByLabel('Column', { exact: true }).selectOption(column);
        await this.button(action).click();
        await expect(this.chips.filter({ hasText: chip })).toBeVisible();
    }

    async reset() {
        await this.button('Reset').click();
        await expect(this.chips).toHaveCount(0);
    }
}
