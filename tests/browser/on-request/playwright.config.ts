// What needs the browser but is no test: npx playwright test -c tests/browser/on-request NAME
import { defineConfig } from '@playwright/test';
import tests from '../../../playwright.config';

export default defineConfig(tests, { testDir: '.', testMatch: /(screenshots|typing)\.ts$/, reporter: 'dot' });
