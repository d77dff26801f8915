import { setTimeout as sleep } from 'node:timers/promises';

// jupyter_server drops output past 1,000 messages or 1 MB of text a second, measured over three seconds.
// The rates and the burst together stay below that.
const MESSAGES_PER_SECOND = 700;
const TEXT_BYTES_PER_SECOND = 700_000;
const BURST_MS = 500;

/** Slows down output to what jupyter_server passes on. */
export class Pace {
    /** When everything counted so far would have been sent at the steady rates. */
    private dueAt = 0;

    count(textBytes: number): void {
        const seconds = Math.max(1 / MESSAGES_PER_SECOND, textBytes / TEXT_BYTES_PER_SECOND);
        this.dueAt = Math.max(this.dueAt, performance.now()) + seconds * 1000;
    }

    wait(): Promise<void> | undefined {
        const excess = this.dueAt - performance.now() - BURST_MS;
        return excess > 0 ? sleep(excess) : undefined;
    }

    /** The server starts counting afresh after each execution. */
    reset(): void {
        this.dueAt = 0;
    }
}
