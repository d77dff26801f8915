import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './paths.mjs';

/** The licence of each npm package that one of the files belongs to, as one text. */
export function licenceNotices(files) {
    const folders = files.map((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0]).filter(Boolean);
    return [...new Set(folders)]
        .sort()
        .map((folder) => {
            const read = (name) => readFileSync(join(root, folder, name), 'utf8');
            const { name, version, license, author } = JSON.parse(read('package.json'));
            const texts = readdirSync(join(root, folder)).filter((file) => /^(licen[cs]e|notice)/i.test(file));
            const body = texts.length > 0 ? texts.map(read) : [`By ${author?.name ?? author}. It has no licence file.`];
            return [`======== ${name} ${version} (${license}) ========`, ...body].join('\n\n');
        })
        .join('\n\n');
}
