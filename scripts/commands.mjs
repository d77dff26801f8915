// Runs other programs, never through a shell, and ends a script with a plain message when one fails.
import { spawn } from 'node:child_process';
import { statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { root } from './paths.mjs';

/** A failure that its message explains, so that a stack trace would only be noise. */
export class ScriptError extends Error {}

/** Resolves to the exit code. */
export function attempt(command, args, options = {}) {
    return new Promise((resolve, reject) => {
        spawn(command, args, { cwd: root, stdio: 'inherit', ...options })
            .on('error', (error) => reject(new ScriptError(`Could not start ${command}: ${error.message}`)))
            .on('exit', (code) => resolve(code ?? 1));
    });
}

export async function run(command, args, { advice = 'Its output is above.', ...options } = {}) {
    const code = await attempt(command, args, options);
    if (code !== 0) throw new ScriptError(`\`${[command, ...args].join(' ')}\` ended with code ${code}.\n${advice}`);
}

export function npm(args, options) {
    // On Windows `npm` is a batch file, which needs a shell; the script behind it does not.
    const script = process.env.npm_execpath;
    return script ? run(process.execPath, [script, ...args], options) : run('npm', args, options);
}

/** The command and arguments that start a tool from node_modules. */
export function nodeTool(script, ...args) {
    return [process.execPath, [join(root, 'node_modules', script), ...args]];
}

export function findOnPath(...names) {
    const suffix = process.platform === 'win32' ? '.exe' : '';
    const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
    return names
        .flatMap((name) => folders.map((folder) => join(folder, name + suffix)))
        .find((path) => statSync(path, { throwIfNoEntry: false })?.isFile());
}

/** Runs every check, also after one has failed, and then names those that did. */
export async function runAll(checks, options) {
    const failed = [];
    for (const [name, [command, args]] of Object.entries(checks)) {
        console.log(`\n== ${name}`);
        if ((await attempt(command, args, options)) !== 0) failed.push(name);
    }
    if (failed.length > 0) throw new ScriptError(`Failed: ${failed.join(', ')}.`);
    console.log(`\nPassed: ${Object.keys(checks).join(', ')}.`);
}

export async function main(script) {
    try {
        await script(process.argv.slice(2));
    } catch (error) {
        if (!(error instanceof ScriptError)) throw error;
        console.error(`\n${error.message}`);
        process.exitCode = 1;
    }
}
