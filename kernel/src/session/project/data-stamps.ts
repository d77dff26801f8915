import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, type Stats } from 'node:fs';
import { homedir } from 'node:os';
import { extname, join, resolve } from 'node:path';
import { FileCache } from './file-cache';

/** A file up to this size is known by its content, so that saving it unchanged recomputes nothing. */
const MAX_HASHED_BYTES = 16 * 2 ** 20;

/** A folder, such as one of images, is known by this many of its entries. */
const MAX_FOLDER_ENTRIES = 10_000;

/** The readers add these to a path that has no extension. */
const IMPLIED_EXTENSIONS = ['.csv', '.json', '.xlsx', '.parquet'];

/** Tells whether data files have changed, without parsing them. */
export class DataStamps {
    private readonly files = new FileCache((path, stats) => (stats.isDirectory() ? null : stampOfFile(path, stats)));
    private readonly entries = new FileCache((_, stats) => (stats.isDirectory() ? null : stampOfStatus(stats)));

    /** Planning asks for one path once for each statement that depends on it, and must get one answer. */
    private readonly current = new Map<string, string>();

    constructor(readonly folder: string) {}

    /** A text that changes when reading `path` would give something else. It holds until the caller next waits. */
    of(path: string): string {
        if (this.current.size === 0) queueMicrotask(() => this.current.clear());
        if (!this.current.has(path)) this.current.set(path, this.read(path));
        return this.current.get(path)!;
    }

    private read(path: string): string {
        const absolute = resolve(this.folder, path.replace(/^~(?=$|[\\/])/, homedir));
        const stamp = this.files.get(absolute);
        if (stamp === null) return this.ofFolder(absolute);
        if (stamp !== undefined || extname(absolute)) return stamp ?? '';
        return IMPLIED_EXTENSIONS.flatMap((extension) => {
            const implied = this.files.get(absolute + extension);
            return implied ? extension + implied : [];
        }).join('');
    }

    private ofFolder(root: string): string {
        const hash = createHash('sha1');
        const paths = [root];
        for (const path of paths) {
            const stamp = this.entries.get(path);
            hash.update(`${path}\0${stamp}\0`);
            if (stamp !== null) continue;
            for (const name of namesIn(path).slice(0, MAX_FOLDER_ENTRIES - paths.length)) paths.push(join(path, name));
        }
        return hash.digest('base64');
    }
}

function stampOfFile(path: string, stats: Stats): string {
    if (!stats.isFile() || stats.size > MAX_HASHED_BYTES) return stampOfStatus(stats);
    try {
        return createHash('sha1').update(readFileSync(path)).digest('base64');
    } catch {
        return stampOfStatus(stats);
    }
}

function stampOfStatus({ ino, size, mtimeMs }: Stats): string {
    return `${ino} ${size} ${mtimeMs}`;
}

function namesIn(folder: string): string[] {
    try {
        return readdirSync(folder).sort();
    } catch {
        return [];
    }
}
