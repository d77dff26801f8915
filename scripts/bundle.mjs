// Bundles the kernel and the command into the Python package, with the stubs and zeromq's binaries.
import { build } from 'esbuild';
import { cpSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { compileFunction } from 'node:vm';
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

const OPTIONS = {
    absWorkingDir: root,
    bundle: true,
    platform: 'node',
    target: 'node20',
    external: ['zeromq', 'bufferutil', 'utf-8-validate'],
    metafile: true,
    write: false,
};

const define = await analysedGrammar();

const targets = {
    language: async () => {
        await bundle('language/src/index.ts', languageBundle);
        return load(readFileSync(languageBundle, 'utf8'));
    },
    kernel: async () => {
        for (const part of UNBUNDLED) copyIfChanged(join('node_modules', part));
        const inputs = UNBUNDLED.map((part) => `node_modules/${part}`);
        for (const file of readdirSync(join(root, 'kernel/src/entries'))) {
            const outfile = join(bundleFolder, file.replace(/\.ts$/, '.cjs'));
            inputs.push(...(await bundle(`kernel/src/entries/${file}`, outfile)));
        }
        replaceFile(join(bundleFolder, 'third-party-licences.txt'), licenceNotices(inputs));
        // `safeds check` fills these. Shipping them empty lets pip remove them again.
        for (const name of ['commands.cache', 'columns.cache']) replaceFile(join(bundleFolder, name), '');
    },
    stdlib: async () => {
        const { summarizeLibrary } = await targets.language();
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

/** The constant that saves each start the analysis of the grammar. */
async function analysedGrammar() {
    const { outputFiles } = await build({ ...OPTIONS, entryPoints: ['language/src/syntax/index.ts'] });
    return { GRAMMAR_ANALYSIS: JSON.stringify(JSON.stringify(load(outputFiles[0].text).analyseGrammar())) };
}

function load(source) {
    const module = {};
    compileFunction(source, ['module'])(module);
    return module.exports;
}

/** Resolves to the files that went into the bundle. */
async function bundle(entry, outfile) {
    const { outputFiles, metafile } = await build({ ...OPTIONS, entryPoints: [entry], outfile, define });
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
