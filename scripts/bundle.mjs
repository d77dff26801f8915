// Bundles the kernel and the command into the Python package, with the stubs and zeromq's binaries.
import { build } from 'esbuild';
import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { licenceNotices } from './notices.mjs';
import { bundleFolder, root } from './paths.mjs';

const languageBundle = join(root, 'language/dist/index.cjs');

/** zeromq finds its binaries relative to its own files, so it cannot be bundled. These are the parts it loads. */
const UNBUNDLED = [
    'zeromq/package.json',
    'zeromq/lib',
    'zeromq/build',
    'cmake-ts/package.json',
    'cmake-ts/build/loader.js',
];

const targets = {
    language: () => bundle('language/src/index.ts', languageBundle),
    kernel: async () => {
        for (const part of UNBUNDLED) copyIfChanged(join('node_modules', part));
        const inputs = UNBUNDLED.map((part) => `node_modules/${part}`);
        for (const file of readdirSync(join(root, 'kernel/src/entries'))) {
            inputs.push(
                ...(await bundle(`kernel/src/entries/${file}`, join(bundleFolder, file.replace(/\.ts$/, '.cjs')))),
            );
        }
        replaceFile(join(bundleFolder, 'third-party-licences.txt'), licenceNotices(inputs));
        // The first command fills this with bytecode. Shipping it empty lets pip remove it again.
        replaceFile(join(bundleFolder, 'commands.cache'), '');
    },
    stdlib: async () => {
        await targets.language();
        const { summarizeLibrary } = createRequire(import.meta.url)(languageBundle);
        const files = readdirSync(join(root, 'stdlib'), { recursive: true })
            .filter((path) => path.endsWith('.sdsstub'))
            .sort()
            .map((path) => ({
                id: `stdlib/${path.replaceAll('\\', '/')}`,
                text: readFileSync(join(root, 'stdlib', path), 'utf8'),
            }));
        const summary = summarizeLibrary(files);
        const list = JSON.stringify(summary.map((file) => ({ ...file, stored: undefined })));
        replaceFile(join(bundleFolder, 'stdlib.jsonl'), [list, ...summary.map(({ stored }) => stored), ''].join('\n'));
    },
};

/** Resolves to the files that went into the bundle. */
async function bundle(entry, outfile) {
    const { outputFiles, metafile } = await build({
        absWorkingDir: root,
        entryPoints: [entry],
        outfile,
        bundle: true,
        platform: 'node',
        target: 'node20',
        external: ['zeromq', 'bufferutil', 'utf-8-validate'],
        metafile: true,
        write: false,
    });
    replaceFile(outfile, outputFiles[0].contents);
    return Object.keys(metafile.inputs);
}

/** A kernel that starts during a build must not read half a file. */
function replaceFile(path, content) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.${process.pid}`, content);
    renameSync(`${path}.${process.pid}`, path);
}

/** Overwriting a binary that a running kernel has loaded would crash it. */
function copyIfChanged(path) {
    const isChanged = (source, copy) =>
        statSync(source).isDirectory() || statSync(source).size !== statSync(copy, { throwIfNoEntry: false })?.size;
    cpSync(join(root, path), join(bundleFolder, path), { recursive: true, filter: isChanged });
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : ['stdlib', 'kernel']) await targets[name]();
