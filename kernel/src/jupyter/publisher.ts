import { setTimeout as sleep } from 'node:timers/promises';
import type { XPublisher } from 'zeromq';
import { Pace } from './pace';
import { SendQueue } from './sockets';
import type { Frames, Request, Wire } from './wire';

/** A client that reads nothing for this long loses output, so that it cannot stop the kernel for all others. */
const STALLED_CLIENT_MS = 30_000;
/** A full publisher gives no signal when it has room again. */
const RETRY_MS = 2;
const SUBSCRIBE = 1;

/** The iopub channel. It waits for slow clients instead of dropping what they have not read. */
export class Publisher {
    private readonly queue = new SendQueue();
    private readonly pace = Pace.ifUnderServer();

    constructor(
        private readonly socket: XPublisher,
        private readonly wire: Wire,
    ) {}

    publish(type: string, content: object, parent?: Request): void {
        this.publishJson(type, JSON.stringify(content), parent);
    }

    publishJson(type: string, content: string, parent?: Request): void {
        this.queue.add(async () => {
            await this.pace?.admit(type, content);
            await this.deliver(this.wire.encode([type], type, content, parent));
        });
    }

    flushed(): Promise<void> {
        return this.queue.flushed();
    }

    async welcomeSubscribers(): Promise<void> {
        for await (const [event] of this.socket) {
            if (event[0] !== SUBSCRIBE) continue;
            const topic = event.subarray(1);
            const content = JSON.stringify({ subscription: topic.toString() });
            const route = topic.length > 0 ? [topic] : [];
            this.queue.add(() => this.deliver(this.wire.encode(route, 'iopub_welcome', content)));
        }
    }

    private async deliver(frames: Frames): Promise<void> {
        const deadline = performance.now() + STALLED_CLIENT_MS;
        while (performance.now() < deadline) {
            try {
                return await this.socket.send(frames);
            } catch (error) {
                if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
            }
            await sleep(RETRY_MS);
        }

        // After one dropped message, zeromq passes over the stalled client until that reads again.
        this.socket.noDrop = false;
        await this.socket.send(frames);
        this.socket.noDrop = true;
    }
}
