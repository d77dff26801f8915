import { provideChromium } from './chromium.mjs';
import { main, nodeTool, run } from './commands.mjs';
import { setUp } from './steps.mjs';

/** The one section that Playwright measures. Its row follows those of the others. */
const BROWSER = 'browser';

await main(async (args) => {
    const environment = await setUp();
    const others = args.filter((arg) => arg !== BROWSER);
    const namesOthers = others.some((arg) => /^[a-z]/.test(arg));
    const namesBrowser = args.includes(BROWSER);

    if (namesOthers || !namesBrowser) await environment.run('-m', 'tests.benchmarks', ...others);
    if (namesBrowser || !(namesOthers || args.includes('--help'))) {
        const env = { ...environment.variables, SAFEDS_CHROMIUM: await provideChromium() };
        await run(...nodeTool('@playwright/test/cli.js', 'test', '-c', 'tests/browser/on-request', 'typing'), { env });
    }
});
