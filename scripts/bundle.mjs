// Bundles the kernel and the command into the Python package, with the stubs and zeromq's binaries.
import { build } from 'esbuild';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = join(dirname(fileURLToPath(import.meta.url)), '..');
const bundleFolder = join(root, 'kernel/python/safeds_jupyter/_bundle');
const require = createRequire(import.meta.url);

const targets = {
    language: () => bundle('language/src/index.ts', join(root, 'language/dist/index.cjs')),
    kernel: async () => {
        copyNativePackages();
        for (const file of readdirSync(join(root, 'kernel/src/entries'))) {
            await bundle(`kernel/src/entries/${file}`, join(bundleFolder, file.replace(/\.ts$/, '.cjs')));
        }
    },
    stdlib: async () => {
        await targets.language();
        const { summarizeLibrary } = require(join(root, 'language/dist/index.cjs'));
        const files = readdirSync(join(root, 'stdlib'), { recursive: true })
            .filter((path) => path.endsWith('.sdsstub'))
            .sort()
            .map((path) => ({
                id: `stdlib/${path.replaceAll('\\', '/')}`,
                text: readFileSync(join(root, 'stdlib', path), 'utf8'),
            }));
        replaceFile(join(bundleFolder, 'stdlib.json'), JSON.stringify(summarizeLibrary(files)));
    },
};

async function bundle(entry, outfile) {
    const { outputFiles } = await build({
        absWorkingDir: root,
        entryPoints: [entry],
        outfile,
        bundle: true,
        platform: 'node',
        target: 'node20',
        external: ['zeromq', 'bufferutil', 'utf-8-validate'],
        write: false,
    });
    replaceFile(outfile, outputFiles[0].contents);
}

/** A kernel that starts during a build must not read half a file. */
function replaceFile(path, content) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.${process.pid}`, content);
    renameSync(`${path}.${process.pid}`, path);
}

function copyNativePackages() {
    for (const name of ['zeromq', 'cmake-ts']) {
        const copy = join(bundleFolder, 'node_modules', name);
        if (!existsSync(copy)) cpSync(join(root, 'node_modules', name), copy, { recursive: true });
    }
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : ['stdlib', 'kernel']) await targets[name]();
