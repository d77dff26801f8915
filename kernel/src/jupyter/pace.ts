import { setTimeout as sleep } from 'node:timers/promises';

// jupyter_server drops output past 1,000 messages or 1 MB of text a second, measured over three seconds.
// The rates and the burst together stay below that, with room for a server that lags and catches up.
const MESSAGES_PER_SECOND = 600;
const TEXT_BYTES_PER_SECOND = 600_000;
const BURST_MS = 500;

/** Slows down iopub to what jupyter_server passes on. */
export class Pace {
    /** When everything admitted so far would have been sent at the steady rates. */
    private dueAt = 0;

    /** jupyter_server names the session in the environment of the kernels that it starts. */
    static ifUnderServer(): Pace | undefined {
        return process.env.JPY_SESSION_NAME === undefined ? undefined : new Pace();
    }

    /** Resolves when the message may be sent. `content` is JSON text. */
    async admit(type: string, content: string): Promise<void> {
        // The server does not count a status, and starts afresh at each `idle`.
        if (type === 'status') {
            if (content.includes('"idle"')) this.dueAt = 0;
            return;
        }
        const textBytes = type === 'stream' ? Buffer.byteLength(content) : 0;
        const seconds = Math.max(1 / MESSAGES_PER_SECOND, textBytes / TEXT_BYTES_PER_SECOND);
        this.dueAt = Math.max(this.dueAt, performance.now()) + seconds * 1000;
        const excess = this.dueAt - performance.now() - BURST_MS;
        if (excess > 0) await sleep(excess);
    }
}
