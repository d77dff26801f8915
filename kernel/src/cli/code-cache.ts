import { readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { Script } from 'node:vm';
import { readCache, replaceCache } from './cache-file';

/**
 * Runs a bundle with the bytecode that an earlier run has left. Node's own cache would hold only the top level,
 * while this one is taken at the end, when the functions that were called are compiled too.
 */
export function runWithCodeCache(bundle: string, { isWorthSaving }: { isWorthSaving: boolean }): void {
    const cache = bundle.replace(/\.cjs$/, '.cache');
    const { size, mtimeMs } = statSync(bundle);
    // V8 refuses the bytecode of another V8, but not that of another source of the same length.
    const stamp = Buffer.from(`${size} ${mtimeMs}\n`);
    const stored = readCache(cache);
    const cachedData = stored?.subarray(0, stamp.length).equals(stamp) ? stored.subarray(stamp.length) : undefined;

    const source = `(function (require, __dirname) {${readFileSync(bundle).toString()}\n})`;
    const script = new Script(source, { filename: bundle, cachedData });
    if (isWorthSaving && stored && (!cachedData || script.cachedDataRejected)) {
        const content = (): Buffer => Buffer.concat([stamp, script.createCachedData()]);
        process.once('exit', (exitCode) => exitCode <= 1 && replaceCache(cache, content));
    }
    script.runInThisContext()(requireOnUse, dirname(bundle));
}

/** Most checks need neither `node:crypto` nor `node:child_process`. It does not suit `import *`. */
function requireOnUse(id: string): unknown {
    let loaded: Record<string | symbol, unknown> | undefined;
    return id.startsWith('node:')
        ? new Proxy({}, { get: (_, name) => (loaded ??= module.require(id))[name] })
        : module.require(id);
}
