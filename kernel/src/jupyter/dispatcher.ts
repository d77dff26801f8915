import type { Router } from 'zeromq';
import { Handlers, type KernelParts } from './handlers';
import { SendQueue } from './sockets';
import type { Frames, Request, Wire } from './wire';

type Reply = (frames: Frames) => void;

/** Reads requests, and surrounds each with `busy` and `idle`. Only executions wait for each other. */
export class Dispatcher {
    private readonly handlers: Handlers;
    private runningExecution: Request | undefined;

    constructor(
        private readonly wire: Wire,
        private readonly parts: KernelParts,
    ) {
        this.handlers = new Handlers(parts);
    }

    /** Resolves when a request to shut down has been answered. */
    async serve(socket: Router): Promise<void> {
        const replies = new SendQueue();
        const reply: Reply = (frames) => replies.add(() => socket.send(frames));
        for await (const frames of socket) {
            const request = this.accept(frames);
            if (request?.type === 'execute_request') {
                this.parts.executions.add((aborted) => this.handle(request, reply, aborted));
            } else if (request?.type === 'shutdown_request') {
                await this.handle(request, reply);
                return replies.flushed();
            } else if (request) {
                void this.handle(request, reply);
            }
        }
    }

    private accept(frames: Buffer[]): Request | undefined {
        try {
            const request = this.wire.decode(frames);
            if (!this.handlers.byType.has(request.type)) throw new Error(`its type ${request.type} is unknown`);
            return request;
        } catch (error) {
            console.error(`A message was dropped: ${(error as Error).message}`);
            return undefined;
        }
    }

    private async handle(request: Request, reply: Reply, aborted = false): Promise<void> {
        this.publishStatus('busy', request);
        if (request.type === 'execute_request') this.runningExecution = request;

        const content = aborted ? this.handlers.aborted() : await this.answer(request);
        if (request.type.endsWith('_request')) {
            const type = request.type.replace(/request$/, 'reply');
            reply(this.wire.encode(request.identities, type, JSON.stringify(content), request));
        }

        this.publishStatus('idle', request);
        if (this.runningExecution === request) this.runningExecution = undefined;
        // Clients take the latest status for the state of the kernel.
        if (this.runningExecution) this.publishStatus('busy', this.runningExecution);
    }

    private async answer(request: Request): Promise<object> {
        try {
            return { status: 'ok', ...(await this.handlers.byType.get(request.type)!(request)) };
        } catch (error) {
            return this.handlers.failed(request, error);
        }
    }

    private publishStatus(state: 'busy' | 'idle', parent: Request): void {
        this.parts.publisher.publish('status', { execution_state: state }, parent);
    }
}
