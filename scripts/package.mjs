import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { main } from './commands.mjs';
import { root } from './paths.mjs';
import { setUp } from './steps.mjs';

await main(async () => {
    const environment = await setUp();
    rmSync(join(root, 'dist'), { recursive: true, force: true });
    await environment.run('-m', 'build', '--wheel');
});
