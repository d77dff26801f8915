import { setTimeout as sleep } from 'node:timers/promises';

/**
 * "Run All" sends its cells in a burst, and a compile error is found before the last of them has arrived.
 * The reply to a failed cell therefore waits until no further cell has come for this long.
 */
const BURST_GAP_MS = 30;

/** Lets executions take turns, and aborts those that wait behind a failure. */
export class ExecutionQueue {
    private last: Promise<void> = Promise.resolve();
    private addedCount = 0;
    private abortedCount = 0;

    /** `task` must not reject. */
    add(task: (aborted: boolean) => Promise<void>): void {
        const position = this.addedCount++;
        this.last = this.last.then(() => task(position < this.abortedCount));
    }

    abortWaiting(): void {
        this.abortedCount = this.addedCount;
    }

    async abortWaitingAndArriving(): Promise<void> {
        do {
            this.abortWaiting();
            await sleep(BURST_GAP_MS);
            // On a busy machine the timer can fire before the socket has been read.
            await new Promise(setImmediate);
        } while (this.abortedCount < this.addedCount);
    }
}
