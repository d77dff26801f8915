// Builds the wheel, then installs it and the git repository into new environments. PYTHON chooses their Python.
import { main, npm } from './commands.mjs';
import { setUp } from './steps.mjs';

await main(async (args) => {
    await npm(['run', 'package']);
    await (await setUp()).run('-m', 'pytest', 'tests/packaging', ...args);
});
