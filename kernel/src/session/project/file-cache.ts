import { statSync, type Stats } from 'node:fs';

/** Two changes within one tick of a file system's clock leave the same time stamp. */
const FINE_TICK_MS = 25;
const COARSE_TICK_MS = 2000;

/** Paths come from text that is being typed, so there is no end to them. */
const MAX_ENTRIES = 50_000;

/** Keeps what was read from files and folders, and reads again only those that have changed. */
export class FileCache<Content> {
    private readonly entries = new Map<string, { signature: string; content: Content }>();

    constructor(private readonly read: (path: string, stats: Stats) => Content) {}

    /** Nothing if the path does not exist. */
    get(path: string): Content | undefined {
        const stats = statusOf(path);
        if (!stats) {
            this.entries.delete(path);
            return undefined;
        }
        const signature = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
        const entry = this.entries.get(path);
        if (entry?.signature === signature) return entry.content;

        const isSettled = Math.abs(Date.now() - stats.mtimeMs) > (stats.mtimeMs % 1000 ? FINE_TICK_MS : COARSE_TICK_MS);
        const content = this.read(path, stats);
        if (this.entries.size >= MAX_ENTRIES) this.entries.clear();
        if (isSettled) this.entries.set(path, { signature, content });
        else this.entries.delete(path);
        return content;
    }
}

function statusOf(path: string): Stats | undefined {
    try {
        return statSync(path, { throwIfNoEntry: false });
    } catch {
        return undefined;
    }
}
