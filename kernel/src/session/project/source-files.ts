import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { readSource } from '../source-text';
import { FileCache } from './file-cache';

/** A search ends after this many folders, the nearest first, so that a home folder takes a moment at most. */
const MAX_FOLDERS = 10_000;

/** Bounds what a folder full of other people's programs costs in time and memory. */
const MAX_FILES = 2000;
const MAX_CHARACTERS = 32 * 2 ** 20;

/** A search lets other messages through this often. */
const SLICE_MS = 8;

const SOURCE_FILE = /\.sds(stub)?$/;
const FOREIGN_FOLDERS = new Set(['node_modules', '__pycache__', 'site-packages']);
const ENVIRONMENT_MARKS = new Set(['pyvenv.cfg', 'conda-meta']);

interface Listing {
    folders: string[];
    files: string[];
}

type Content = { text: string } | { fault: string };

/** The `.sds` and `.sdsstub` files in a folder and below. Paths start at that folder and use `/`. */
export class SourceFiles {
    /** Why a file that was found cannot be imported. */
    readonly faults = new Map<string, string>();

    private readonly texts = new Map<string, string>();
    private readonly listings = new FileCache(list);
    private readonly contents = new FileCache(read);
    private lastSearch: Promise<unknown> = Promise.resolve();

    /** `onChange` gets no text for a file that is gone. */
    constructor(
        private readonly folder: string,
        private readonly onChange: (path: string, text: string | undefined) => void,
    ) {}

    textOf(path: string): string | undefined {
        return this.texts.get(path);
    }

    /** Looks at the files that are known, without listing any folder. Returns whether one has changed. */
    refresh(): boolean {
        return this.load([...this.texts.keys(), ...this.faults.keys()]);
    }

    /** Also finds new files. Only folders that have changed are listed again. */
    async search(): Promise<void> {
        this.lastSearch = this.lastSearch.then(async () => this.load(await this.findPaths()));
        await this.lastSearch;
    }

    private async findPaths(): Promise<string[]> {
        const paths: string[] = [];
        const prefixes = [''];
        let sliceStart = Date.now();
        for (const prefix of prefixes) {
            const { folders = [], files = [] } = this.listings.get(join(this.folder, prefix)) ?? {};
            for (const name of files.slice(0, MAX_FILES - paths.length)) paths.push(prefix + name);
            for (const name of folders.slice(0, MAX_FOLDERS - prefixes.length)) prefixes.push(`${prefix}${name}/`);
            if (Date.now() - sliceStart > SLICE_MS) {
                await nextTurn();
                sliceStart = Date.now();
            }
        }
        return paths;
    }

    private load(paths: string[]): boolean {
        const found = new Map<string, string>();
        let room = MAX_CHARACTERS;
        this.faults.clear();
        for (const path of paths) {
            const content = this.contents.get(join(this.folder, path));
            if (!content) continue;
            if ('fault' in content) this.faults.set(path, content.fault);
            else if (content.text.length > room)
                this.faults.set(path, 'is left out, as the folder holds too much code');
            else {
                room -= content.text.length;
                found.set(path, content.text);
            }
        }

        const changed = [...new Set([...this.texts.keys(), ...found.keys()])].filter(
            (path) => this.texts.get(path) !== found.get(path),
        );
        for (const path of changed) {
            const text = found.get(path);
            if (text === undefined) this.texts.delete(path);
            else this.texts.set(path, text);
            this.onChange(path, text);
        }
        return changed.length > 0;
    }
}

/** Links to folders are not followed: they can form a cycle. */
function list(folder: string): Listing {
    const listing: Listing = { folders: [], files: [] };
    try {
        const entries = readdirSync(folder, { withFileTypes: true });
        const isEnvironment = entries.some(({ name }) => ENVIRONMENT_MARKS.has(name));
        for (const entry of entries) {
            if (entry.name.startsWith('.')) continue;
            if (!entry.isDirectory()) {
                if (SOURCE_FILE.test(entry.name)) listing.files.push(entry.name);
            } else if (!isEnvironment && !FOREIGN_FOLDERS.has(entry.name)) listing.folders.push(entry.name);
        }
    } catch {
        // A folder that may not be listed has nothing to import.
    }
    return listing;
}

function read(path: string): Content {
    try {
        return { text: readSource(path).text };
    } catch (error) {
        return { fault: (error as Error).message };
    }
}
