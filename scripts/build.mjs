// Builds what the wheel carries. The wheel's build hook runs this, with its own Python in PYTHON.
import { readdirSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { main } from './commands.mjs';
import { findPython } from './environment.mjs';
import { bundleFolder } from './paths.mjs';
import { build, installNpmPackages } from './steps.mjs';

await main(async () => {
    await installNpmPackages();
    await build({ python: findPython(), variables: process.env });
    // Bytecode from runs in this checkout is of no use elsewhere.
    for (const name of readdirSync(bundleFolder)) if (name.endsWith('.cache')) truncateSync(join(bundleFolder, name));
});
