// `npm test` runs every suite; `npm test -- jest pytest` runs those named.
import { provideChromium } from './chromium.mjs';
import { main, nodeTool, runAll, ScriptError } from './commands.mjs';
import { setUp } from './steps.mjs';

await main(async (names) => {
    const environment = await setUp();
    const suites = {
        jest: nodeTool('jest/bin/jest.js'),
        pytest: [environment.python, ['-m', 'pytest']],
        browser: nodeTool('@playwright/test/cli.js', 'test'),
    };
    const known = Object.keys(suites);
    const unknown = names.find((name) => !known.includes(name));
    if (unknown) throw new ScriptError(`There is no suite "${unknown}". Choose from: ${known.join(', ')}.`);

    const chosen = names.length > 0 ? names : known;
    const env = { ...environment.variables };
    if (chosen.includes('browser')) env.SAFEDS_CHROMIUM = await provideChromium();
    await runAll(Object.fromEntries(chosen.map((name) => [name, suites[name]])), { env });
});
