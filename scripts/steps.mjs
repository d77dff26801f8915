// The steps of set-up. Nothing here may import an npm package: the first step installs them.
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { npm, run, ScriptError } from './commands.mjs';
import { Environment } from './environment.mjs';
import { bundleFolder, extensionFolder, pythonPackage, root } from './paths.mjs';
import { runUnlessCurrent } from './stamps.mjs';

const STAMP = '.setup-stamp';
const EXAMPLES = [
    ...['titanic', 'house-prices', 'tour', 'data-checks', 'own-python'].map((name) => `${name}.ipynb`),
    ...['data', 'places.py', 'places.sdsstub', 'correlations.sdsstub'],
];

/** Brings the checkout and a virtual environment up to date, and returns the environment. */
export async function setUp({ name = '.venv', extras = ['dev'] } = {}) {
    if (Number.parseInt(process.versions.node) < 20) {
        throw new ScriptError(`Node 20 or newer is needed, but this is ${process.version}. See https://nodejs.org.`);
    }
    const environment = new Environment(name);
    // This comes first, so that a lack of Python shows before the long downloads.
    await environment.create();
    await installNpmPackages();
    await runUnlessCurrent({
        title: `Installing JupyterLab and the runtime into ${name} (a few minutes, once)`,
        inputs: ['pyproject.toml'],
        stamp: join(environment.folder, STAMP),
        action: () => environment.install(extras),
    });
    await build(environment);
    register(environment);
    // As pip does for a wheel. Where PYTHONDONTWRITEBYTECODE is set, every start would otherwise compile the library.
    await environment.run('-m', 'compileall', '-q', '-x', '_bundle', pythonPackage);
    return environment;
}

export function installNpmPackages() {
    return runUnlessCurrent({
        title: 'Installing the npm packages',
        inputs: ['package-lock.json'],
        stamp: join(root, 'node_modules', STAMP),
        // Every native part comes prebuilt, so no package needs to run an install script.
        // Node 20 would be warned about Chevrotain, which asks for the Node 22 that the kernel brings along.
        action: () =>
            npm(['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'], {
                advice: 'npm could not install the packages. Check the connection, then try again.',
            }),
    });
}

/** Makes the generated parts of the Python package, with a Python that has pip and jupyter-builder. */
export async function build({ python, variables }) {
    await runUnlessCurrent({
        title: 'Fetching the Safe-DS library and the example data',
        inputs: ['scripts/vendor.py'],
        stamp: join(pythonPackage, '_vendor', STAMP),
        isIntact: ['titanic.csv', 'house_sales.csv'].every((name) => existsSync(join(root, 'examples/data', name))),
        action: () => run(python, ['scripts/vendor.py'], { env: variables }),
    });
    await runUnlessCurrent({
        title: 'Building the kernel',
        inputs: [
            'package-lock.json',
            'scripts/bundle.mjs',
            'scripts/notices.mjs',
            'language/src',
            'kernel/package.json',
            'kernel/src',
            'stdlib',
        ],
        stamp: join(bundleFolder, STAMP),
        isIntact: existsSync(join(root, 'language/dist')),
        action: () => run(process.execPath, ['scripts/bundle.mjs']),
    });
    copyExamples();
    await runUnlessCurrent({
        title: 'Building the JupyterLab extension',
        inputs: [
            ...['package.json', 'rspack.config.cjs', 'src', 'style', 'schema'].map((part) => `labextension/${part}`),
            ...['package-lock.json', 'language/src/syntax', 'kernel/src/comm/messages.ts'],
        ],
        stamp: join(extensionFolder, STAMP),
        action: () => npm(['run', 'build', '--workspace', 'labextension'], { env: variables }),
    });
}

/** For `safeds examples`. The folder is also where `npm start` opens, so the user may have added files or removed ours. */
function copyExamples() {
    const copy = join(bundleFolder, 'examples');
    rmSync(copy, { recursive: true, force: true });
    for (const name of EXAMPLES) {
        const original = join(root, 'examples', name);
        if (existsSync(original)) cpSync(original, join(copy, name), { recursive: true });
    }
}

/** Puts the kernelspec and the extension where installing the wheel would. */
function register(environment) {
    const jupyter = join(environment.folder, 'share/jupyter');
    const { name } = JSON.parse(readFileSync(join(extensionFolder, 'package.json'), 'utf8'));
    const extension = join(jupyter, 'labextensions', name);
    const stampOf = (folder) => existsSync(join(folder, STAMP)) && readFileSync(join(folder, STAMP), 'utf8');

    cpSync(join(root, 'kernel/kernelspec'), join(jupyter, 'kernels/safe-ds'), { recursive: true });
    if (stampOf(extension) !== stampOf(extensionFolder)) {
        rmSync(extension, { recursive: true, force: true });
        cpSync(extensionFolder, extension, { recursive: true });
        cpSync(join(root, 'install.json'), join(extension, 'install.json'));
    }
}
