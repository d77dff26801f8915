/** Lets tasks take turns with the runner. An interrupt reaches the running one and all that wait. */
export class Turns {
    private last: Promise<unknown> = Promise.resolve();
    private controller = new AbortController();

    take<Outcome>(task: (signal: AbortSignal) => Promise<Outcome>): Promise<Outcome> {
        const { signal } = this.controller;
        const outcome = this.last.then(() => task(signal));
        this.last = outcome.catch(() => {});
        return outcome;
    }

    interrupt(): void {
        this.controller.abort();
        this.controller = new AbortController();
    }
}

/** Waits for `work` or for the signal, whichever comes first. The work goes on either way. */
export function untilAborted<Outcome>(signal: AbortSignal, work: Promise<Outcome>): Promise<Outcome | undefined> {
    return new Promise((resolve, reject) => {
        const stop = (): void => resolve(undefined);
        if (signal.aborted) stop();
        signal.addEventListener('abort', stop);
        work.then(resolve, reject).finally(() => signal.removeEventListener('abort', stop));
    });
}
