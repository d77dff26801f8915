import type { FileRequest, Workspace } from '@safe-ds-jupyter/language';
import type { Answer, Runner } from '../runner';
import type { DataStamps } from './project/data-stamps';

/** Each prefix of a path that is being typed is looked for, and each run looks again at all that are remembered. */
const MAX_MISSING_FILES = 32;

/** Keeps answers beyond the life of a session. A subject is plain data, and holds all that decides the answer. */
export interface FactsCache {
    get(subject: unknown): Answer<'peek'> | undefined;
    set(subject: unknown, facts: Answer<'peek'>): void;
}

interface Look {
    request: FileRequest;
    /** Undefined if the runner gave no answer. */
    stamp: string | undefined;
    status: Answer<'peek'>['status'] | undefined;
}

/** Tells a workspace what the runner sees in data files, and takes it back when they change. */
export class FileFacts {
    private readonly looks = new Map<string, Look>();
    private readonly pending = new Map<string, Promise<void>>();

    constructor(
        private readonly workspace: Workspace,
        private readonly runner: Runner,
        private readonly stamps: DataStamps,
        private readonly cache: FactsCache | undefined,
        private readonly onChange: () => void = () => {},
    ) {}

    async fetch(requests: readonly FileRequest[]): Promise<void> {
        await Promise.all(
            requests.map((request) => {
                const id = JSON.stringify(request);
                if (!this.pending.has(id)) this.pending.set(id, this.look(id, request));
                return this.pending.get(id);
            }),
        );
    }

    /** Fetches all that the checks of a document lack. One file's columns can make those of the next matter. */
    async complete(documentId: string): Promise<void> {
        for (let wanted; (wanted = this.workspace.wantedFiles(documentId)).length > 0;) await this.fetch(wanted);
    }

    /** Forgets the files that have changed. */
    refresh(): void {
        this.forget(({ request, stamp }) => stamp !== undefined && stamp !== this.stamps.of(request.path));
    }

    /** Also forgets what is worth another try before a run, but not before each keystroke. */
    refreshForRun(): void {
        const missing = [...this.looks.values()].filter(({ status }) => status === 'missing');
        const surplus = new Set(missing.slice(0, -MAX_MISSING_FILES));
        // A fault of the disk can pass for damage to the file, and go away without changing the stamp.
        this.forget((look) => look.stamp === undefined || look.status === 'unreadable' || surplus.has(look));
        this.refresh();
    }

    private forget(isOutdated: (look: Look) => boolean): void {
        const outdated = [...this.looks].filter(([, look]) => isOutdated(look));
        for (const [id, { request }] of outdated) {
            this.looks.delete(id);
            this.workspace.setFileFacts(request, undefined);
        }
        if (outdated.length > 0) this.onChange();
    }

    private async look(id: string, request: FileRequest): Promise<void> {
        const stamp = this.stamps.of(request.path);
        const facts = await this.peek(request, stamp);
        this.pending.delete(id);
        this.looks.set(id, { request, stamp: facts && stamp, status: facts?.status });
        this.workspace.setFileFacts(request, facts ?? { status: 'unknown' });
        this.onChange();
    }

    private async peek(request: FileRequest, stamp: string): Promise<Answer<'peek'> | undefined> {
        const subject = [this.stamps.folder, request, stamp];
        const cached = this.cache?.get(subject);
        if (cached) return cached;
        // Without a runner the checks stay silent. The next run says what is wrong with it.
        const facts = await this.runner.ask('peek', request).catch(() => undefined);
        // Any other answer depends on more than the file, which may also have changed meanwhile.
        if (this.cache && facts?.status === 'table' && stamp !== '' && stamp === this.stamps.of(request.path)) {
            this.cache.set(subject, facts);
        }
        return facts;
    }
}
