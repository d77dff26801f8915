import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import { answers, type Answer } from '../runner';

/** Each version of each data file leaves an entry. The oldest go first. */
const MAX_ENTRIES = 1000;

const ENTRY_NAME = /^[0-9a-f]{64}\.facts$/;

/**
 * Keeps the columns of data files between commands, since starting Python takes several times as long as a check.
 * An entry is named by all that it depends on, so none is ever outdated. A cache that fails is merely empty.
 */
export class FactsCache {
    /** `installation` changes with the Python code that reads files. */
    constructor(private readonly installation: string) {}

    async get(subject: unknown): Promise<Answer<'peek'> | undefined> {
        try {
            const path = join(await cacheFolder(), this.nameOf(subject));
            return v.parse(answers.peek, JSON.parse(readFileSync(path, 'utf8')));
        } catch {
            return undefined;
        }
    }

    /** A reader who comes upon half an entry finds no JSON in it. */
    async set(subject: unknown, facts: Answer<'peek'>): Promise<void> {
        try {
            const folder = await cacheFolder();
            mkdirSync(folder, { recursive: true, mode: 0o700 });
            writeFileSync(join(folder, this.nameOf(subject)), JSON.stringify(facts), { mode: 0o600 });
            trim(folder);
        } catch {
            // The next command asks Python again.
        }
    }

    private nameOf(subject: unknown): string {
        const hash = createHash('sha256').update(JSON.stringify([this.installation, subject]));
        return `${hash.digest('hex')}.facts`;
    }
}

/** `env-paths` fails as it is imported if the user has no home folder. */
async function cacheFolder(): Promise<string> {
    return process.env.SAFEDS_CACHE_FOLDER || (await import('env-paths')).default('safeds', { suffix: '' }).cache;
}

/** The folder may be one that the user has chosen, with other files in it. */
function trim(folder: string): void {
    const names = readdirSync(folder).filter((name) => ENTRY_NAME.test(name));
    if (names.length <= MAX_ENTRIES) return;
    const entries = names.map((name) => join(folder, name)).map((path) => ({ path, time: statSync(path).mtimeMs }));
    for (const { path } of entries.sort((a, b) => b.time - a.time).slice(MAX_ENTRIES)) rmSync(path);
}
