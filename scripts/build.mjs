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
    // What checks in this checkout have cached must not be shipped.
    for (const name of readdirSync(bundleFolder)) if (name.endsWith('.cache')) truncateSync(join(bundleFolder, name));
});
