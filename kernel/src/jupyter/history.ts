import * as v from 'valibot';

/** The history must not grow for ever, and clients ask for its tail. */
const MAX_ENTRIES = 1_000;
/** History ends with the kernel, so there is only one session. Clients also call the current one 0. */
const SESSION = 1;

export const historyRequest = v.object({
    hist_access_type: v.picklist(['tail', 'range', 'search']),
    output: v.nullish(v.boolean(), false),
    session: v.nullish(v.number(), 0),
    start: v.nullish(v.number(), 0),
    stop: v.nullish(v.number()),
    n: v.nullish(v.number()),
    pattern: v.nullish(v.string(), '*'),
    unique: v.nullish(v.boolean(), false),
});

type HistoryRequest = v.InferOutput<typeof historyRequest>;

interface Entry {
    count: number;
    code: string;
}

/** The execution counter, and the code of the latest executions. */
export class History {
    count = 0;
    private readonly entries: Entry[] = [];

    add(code: string): void {
        this.entries.push({ count: ++this.count, code });
        if (this.entries.length > MAX_ENTRIES) this.entries.shift();
    }

    find(request: HistoryRequest): unknown[] {
        const entries = this.select(request);
        return entries
            .slice(Math.max(0, entries.length - (request.n ?? Infinity)))
            .map(({ count, code }) => [SESSION, count, request.output ? [code, null] : code]);
    }

    private select({ hist_access_type, session, start, stop, pattern, unique }: HistoryRequest): Entry[] {
        switch (hist_access_type) {
            case 'tail':
                return this.entries;
            case 'range':
                if (session !== 0 && session !== SESSION) return [];
                return this.entries.filter(({ count }) => count >= start && count < (stop ?? Infinity));
            case 'search': {
                const matches = this.entries.filter(({ code }) => matchesGlob(code, pattern));
                const latest = new Map(matches.map((entry) => [entry.code, entry]));
                return unique ? matches.filter((entry) => latest.get(entry.code) === entry) : matches;
            }
        }
    }
}

/** Knows `*` and `?`. Only the last star is retried, so that no pattern takes exponential time. */
function matchesGlob(text: string, pattern: string): boolean {
    let star: { position: number; offset: number } | undefined;
    let position = 0;
    for (let offset = 0; offset < text.length;) {
        if (pattern[position] === '*') {
            star = { position: ++position, offset };
        } else if (pattern[position] === '?' || pattern[position] === text[offset]) {
            position++;
            offset++;
        } else if (star) {
            position = star.position;
            offset = ++star.offset;
        } else {
            return false;
        }
    }
    return /^\**$/.test(pattern.slice(position));
}
