import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { main } from './commands.mjs';
import { root } from './paths.mjs';
import { setUp } from './steps.mjs';

await main(async (args) => {
    const environment = await setUp();
    const asRoot = process.getuid?.() === 0 && !args.includes('--allow-root') ? ['--allow-root'] : [];
    const lab = spawn(environment.python, ['-P', '-m', 'jupyterlab', ...asRoot, ...args], {
        cwd: join(root, 'examples'),
        env: environment.variables,
        stdio: 'inherit',
    });
    // Ctrl-C reaches JupyterLab too, which asks before it stops; we wait for its answer.
    process.on('SIGINT', () => {});
    process.on('SIGTERM', () => lab.kill());
    lab.on('exit', (code) => process.exit(code ?? 1));
});
