import { buildSync } from 'esbuild';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';

/** Node ends by itself when only a promise is left, and the exit code then tells that it never settled. */
const PROGRAM = `
    import { streamOf, untilStdoutDrains } from './terminal';
    process.exitCode = 3;
    streamOf('stdout').once('error', () => setImmediate(async () => {
        await untilStdoutDrains();
        process.exitCode = 0;
    }));
    streamOf('stdout').write('x'.repeat(10_000_000));
`;

test('nobody waits for a full pipe whose reader has left', async () => {
    const stdin = { contents: PROGRAM, resolveDir: join(__dirname, '../../src/cli') };
    const { outputFiles } = buildSync({ stdin, bundle: true, platform: 'node', write: false });
    const child = spawn(process.execPath, { stdio: ['pipe', 'pipe', 'inherit'] });
    child.stdin.end(outputFiles[0].text);
    child.stdout.once('data', () => child.stdout.destroy());

    const [exitCode] = await once(child, 'exit');
    expect(exitCode).toBe(0);
});
