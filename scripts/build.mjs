// Builds what the wheel carries. The wheel's build hook runs this, with its own Python in PYTHON.
import { main } from './commands.mjs';
import { findPython } from './environment.mjs';
import { build, installNpmPackages } from './steps.mjs';

await main(async () => {
    await installNpmPackages();
    await build({ python: findPython(), variables: process.env });
});
