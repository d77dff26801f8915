import { createHash } from 'node:crypto';
import * as v from 'valibot';
import { answers, type Answer } from '../runner';
import type { FactsCache } from '../session';
import { ifPossible, readCache, replaceCache } from './cache-file';

/** Room for about a thousand tables of twenty columns, and still read in a moment. The oldest entries go first. */
const MAX_CHARACTERS = 2 ** 20;

/**
 * Keeps the columns of data files between commands, since starting Python takes several times as long as a check.
 * Each line of the file, newest first, has a hash of all that an entry depends on, so that none is ever outdated.
 */
export class ColumnsCache implements FactsCache {
    /** `installation` changes with the Python code that reads files. */
    constructor(
        private readonly path: string,
        private readonly installation: string,
    ) {}

    get(subject: unknown): Answer<'peek'> | undefined {
        const key = this.keyOf(subject);
        const line = this.lines().find((each) => each.startsWith(key));
        return line ? ifPossible(() => v.parse(answers.peek, JSON.parse(line.slice(key.length)))) : undefined;
    }

    set(subject: unknown, facts: Answer<'peek'>): void {
        const key = this.keyOf(subject);
        const entry = key + JSON.stringify(facts);
        if (entry.length >= MAX_CHARACTERS) return;
        const text = [entry, ...this.lines().filter((each) => !each.startsWith(key)), ''].join('\n');
        // The names of a user's columns are not for the other users of the installation.
        replaceCache(this.path, () => text.slice(0, text.lastIndexOf('\n', MAX_CHARACTERS)), 0o600);
    }

    private lines(): string[] {
        return readCache(this.path)?.toString().split('\n').filter(Boolean) ?? [];
    }

    private keyOf(subject: unknown): string {
        return createHash('sha256')
            .update(JSON.stringify([this.installation, subject]))
            .digest('hex');
    }
}
