// Remembers the inputs of each set-up step, so that it runs again only when they change.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from './paths.mjs';

function filesOf(input) {
    const path = join(root, input);
    if (!existsSync(path)) return [];
    if (statSync(path).isFile()) return [path];
    return readdirSync(path)
        .sort()
        .flatMap((name) => filesOf(join(input, name)));
}

function fingerprint(inputs) {
    const hash = createHash('sha256');
    for (const file of inputs.flatMap(filesOf)) hash.update(`${file}\0`).update(readFileSync(file));
    return hash.digest('hex');
}

/** `stamp` lies among the step's outputs, so that deleting them also deletes the stamp. */
export async function runUnlessCurrent({ title, inputs, stamp, isIntact = true, action }) {
    const current = fingerprint(inputs);
    if (isIntact && existsSync(stamp) && readFileSync(stamp, 'utf8') === current) return;

    console.log(`\n== ${title}`);
    const start = Date.now();
    rmSync(stamp, { force: true });
    await action();
    mkdirSync(dirname(stamp), { recursive: true });
    writeFileSync(stamp, current);
    console.log(`== Done in ${Math.round((Date.now() - start) / 1000)} s`);
}
