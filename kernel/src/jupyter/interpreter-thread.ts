import { Worker } from 'node:worker_threads';
import type { Calls, FromInterpreter, ToInterpreter } from './calls';
import type { Publisher } from './publisher';
import type { Request } from './wire';

/** A compiler recurses along the nesting of its input. */
const STACK_MB = 64;

interface OpenCall {
    parent: Request | undefined;
    resolve(value: unknown): void;
    reject(error: unknown): void;
}

/** Runs the interpreter on a thread of its own, so that the sockets answer however long it computes. */
export class InterpreterThread {
    /** Rejects if the thread dies. */
    readonly failure: Promise<never>;
    private readonly worker: Worker;
    private readonly openCalls = new Map<number, OpenCall>();
    private callCount = 0;

    /** `script` must call `hostInterpreter`. */
    constructor(
        script: string,
        private readonly publisher: Publisher,
    ) {
        this.worker = new Worker(script, {
            resourceLimits: { stackSizeMb: STACK_MB },
        });
        this.worker.on('message', (message: FromInterpreter) => this.receive(message));
        this.failure = new Promise((_, reject) => {
            this.worker.on('error', reject);
            this.worker.on('exit', (code) => reject(new Error(`The interpreter ended with exit code ${code}.`)));
        });
    }

    /** What the interpreter publishes during the call has `parent` as its parent. */
    call<Method extends keyof Calls>(
        parent: Request | undefined,
        method: Method,
        ...parameters: Parameters<Calls[Method]>
    ): Promise<ReturnType<Calls[Method]>> {
        return new Promise((resolve, reject) => {
            const call = this.callCount++;
            this.post({ type: 'call', call, method, parameters });
            this.openCalls.set(call, { parent, resolve, reject });
        });
    }

    private receive(message: FromInterpreter): void {
        switch (message.type) {
            case 'publish': {
                const parent = message.call === undefined ? undefined : this.openCalls.get(message.call)?.parent;
                return this.publisher.publishJson(message.messageType, message.content, parent);
            }
            case 'flush':
                return void this.publisher.flushed().then(() => this.post({ type: 'flushed' }));
            case 'return':
                return this.close(message.call).resolve(message.value);
            case 'throw':
                return this.close(message.call).reject(message.error);
        }
    }

    private close(call: number): OpenCall {
        const open = this.openCalls.get(call)!;
        this.openCalls.delete(call);
        return open;
    }

    private post(message: ToInterpreter): void {
        this.worker.postMessage(message);
    }
}
