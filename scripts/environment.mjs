import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { run, ScriptError } from './commands.mjs';
import { root } from './paths.mjs';

const PYTHON_NAMES = ['python3', 'python', 'python3.13', 'python3.12', 'python3.11', 'py'];

/** A Python virtual environment in the checkout. */
export class Environment {
    constructor(name) {
        this.folder = join(root, name);
        const isWindows = process.platform === 'win32';
        const programs = join(this.folder, isWindows ? 'Scripts' : 'bin');
        this.python = join(programs, isWindows ? 'python.exe' : 'python');
        /** As after activation. Jupyter prefers our kernel and extension to any that the user has installed. */
        this.variables = {
            ...process.env,
            PATH: programs + delimiter + process.env.PATH,
            VIRTUAL_ENV: this.folder,
            JUPYTER_PREFER_ENV_PATH: '1',
        };
    }

    /** An environment holds absolute paths, so one that has been moved or copied is made again. */
    async create() {
        const origin = join(this.folder, 'origin.txt');
        if (existsSync(this.python) && existsSync(origin) && readFileSync(origin, 'utf8') === this.folder) return;
        const python = findPython();
        console.log(`\n== Making the virtual environment ${basename(this.folder)} with ${python}`);
        await run(python, ['-m', 'venv', '--clear', this.folder], {
            advice: 'Python cannot make a virtual environment. On Debian and Ubuntu, install the package python3-venv.',
        });
        writeFileSync(origin, this.folder);
    }

    /** Installs the project in editable mode, with the given extras. */
    async install(extras) {
        await run(this.python, ['-m', 'pip', 'install', '--editable', `.[${extras.join(',')}]`], {
            // The build needs this environment, so it comes afterwards.
            env: { ...this.variables, SKIP_JUPYTER_BUILDER: '1', PIP_DISABLE_PIP_VERSION_CHECK: '1' },
            advice: 'pip could not install the Python packages. Check the connection and the free disk space, then try again.',
        });
    }

    run(...args) {
        return run(this.python, args, { env: this.variables });
    }
}

export function findPython() {
    const tooOld = [];
    for (const name of process.env.PYTHON ? [process.env.PYTHON] : PYTHON_NAMES) {
        const version = /^Python (\d+)\.(\d+)/.exec(spawnSync(name, ['--version'], { encoding: 'utf8' }).stdout ?? '');
        if (!version) continue;
        if (Number(version[1]) === 3 && Number(version[2]) >= 11) return name;
        tooOld.push(`${name} is ${version[0]}`);
    }
    const absence = process.env.PYTHON ? `PYTHON is "${process.env.PYTHON}", which is none` : 'there is none on PATH';
    throw new ScriptError(
        `Python 3.11 or newer is needed, but ${tooOld.join(', ') || absence}.\n` +
            'Install it from https://www.python.org/downloads/, or set PYTHON to the path of one that you have.',
    );
}
