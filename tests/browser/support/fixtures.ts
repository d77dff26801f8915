import { test as base, expect } from '@playwright/test';
import { Lab } from './lab';
import { Server } from './server';

export { expect };

/** Notebook 7.7 logs this at every start, also without our extension: its shortcuts plugin races with the settings. */
const NOTEBOOK_START_ERROR =
    /^TypeError: Cannot read properties of undefined \(reading 'schema'\)\n.*\/notebook_core\./;

export const test = base.extend<{ lab: Lab }, { server: Server }>({
    launchOptions: [
        async ({ launchOptions }, use) => {
            const { findOnPath } = await import('../../../scripts/commands.mjs');
            const executablePath = process.env.SAFEDS_CHROMIUM || findOnPath('chromium', 'chromium-browser');
            if (!executablePath) throw new Error('Put Chromium on PATH, or set SAFEDS_CHROMIUM to its path.');
            await use({ ...launchOptions, executablePath, args: ['--disable-gpu', '--disable-quic'] });
        },
        { scope: 'worker' },
    ],

    server: [
        // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
        async ({}, use) => {
            const server = new Server();
            try {
                await server.start();
                await use(server);
            } finally {
                await server.stop();
            }
        },
        { scope: 'worker' },
    ],

    /** A fresh page, folder, workspace and settings. Any error in the browser's console fails the test. */
    async lab({ context, page, server }, use, { testId, repeatEachIndex }) {
        const errors = [];
        context.on('weberror', (event) => errors.push(event.error().stack || String(event.error())));
        context.on('console', (message) => {
            if (message.type() === 'error') errors.push(`${message.text()} (${message.location().url})`);
        });
        server.resetSettings();
        await use(new Lab(page, server, `t${testId.slice(-8)}${repeatEachIndex}`));
        const reported = errors.filter((error) => !NOTEBOOK_START_ERROR.test(error));
        await Promise.all(context.pages().map((each) => each.close()));
        await server.shutDownKernels();
        expect(reported, 'errors in the browser console').toEqual([]);
    },
});
