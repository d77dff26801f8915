import { defineConfig } from '@playwright/test';

export default defineConfig({
    testDir: 'tests/browser',
    workers: 1,
    forbidOnly: true,
    reporter: 'list',
    // These only end a hang: every test waits for conditions, and the benchmarks measure speed.
    timeout: 300_000,
    expect: { timeout: 60_000 },
    use: {
        viewport: { width: 1400, height: 900 },
        actionTimeout: 60_000,
        screenshot: 'only-on-failure',
    },
});
