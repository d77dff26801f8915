import { type MessagePort, parentPort } from 'node:worker_threads';
import type { Calls, FromInterpreter, ToInterpreter } from './calls';
import type { CommHandler, Execution, ExecutionError, Host, Interpreter } from './interpreter';
import { ExecutionOutput } from './output';

/** How much may be published before the interpreter is asked to wait for the clients. */
const MAX_BACKLOG_BYTES = 256 * 1024;
/** About the size of the headers. */
const MESSAGE_OVERHEAD_BYTES = 1024;

type Handlers = {
    [Method in keyof Calls]: (
        call: number,
        ...parameters: Parameters<Calls[Method]>
    ) => ReturnType<Calls[Method]> | Promise<ReturnType<Calls[Method]>>;
};

interface OpenComm {
    handler?: CommHandler;
    /** The call that delivered the latest message. What the comm sends counts as its answer. */
    call: number;
}

/** Serves an interpreter to the kernel that has started this worker thread. */
export function hostInterpreter(create: (host: Host) => Interpreter): void {
    if (!parentPort) throw new Error('An interpreter must run in a worker thread of the kernel.');
    new InterpreterHost(parentPort, create).listen();
}

class InterpreterHost {
    private readonly interpreter: Interpreter;
    private readonly comms = new Map<string, OpenComm>();
    private backlog = 0;
    private flushing: Promise<void> | undefined;
    private onFlushed: (() => void) | undefined;

    private readonly handlers: Handlers = {
        execute: (call, execution) => this.execute(call, execution),
        evaluate: (_, expression) => this.interpreter.evaluate(expression),
        interrupt: () => this.interpreter.interrupt(),
        complete: (_, code, offset) => this.interpreter.complete(code, offset),
        inspect: (_, code, offset) => this.interpreter.inspect(code, offset),
        isComplete: (_, code) => this.interpreter.isComplete(code),
        openComm: (call, id, target, data) => this.openComm(call, id, target, data),
        sendToComm: (call, id, data) => this.sendToComm(call, id, data),
        closeComm: (_, id) => this.closeComm(id),
        dispose: () => this.interpreter.dispose(),
    };

    constructor(
        private readonly port: MessagePort,
        create: (host: Host) => Interpreter,
    ) {
        this.interpreter = create({ congestion: () => this.congestion() });
    }

    listen(): void {
        // A fault in a background task must not cost the user all computed values.
        process.on('uncaughtException', (error) => console.error(error));
        this.port.on('message', (message: ToInterpreter) => {
            if (message.type === 'flushed') this.onFlushed?.();
            else void this.answer(message.call, message.method, message.parameters);
        });
    }

    private async answer(call: number, method: keyof Calls, parameters: unknown[]): Promise<void> {
        const handler = this.handlers[method] as (call: number, ...parameters: unknown[]) => unknown;
        try {
            this.post({ type: 'return', call, value: await handler(call, ...parameters) });
        } catch (error) {
            this.post({ type: 'throw', call, error });
        }
    }

    private async execute(call: number, execution: Execution): Promise<ExecutionError | undefined> {
        const output = new ExecutionOutput(execution.count, (messageType, content) => {
            if (!execution.silent) this.publish(call, messageType, content);
        });
        try {
            return await this.interpreter.execute(execution, output);
        } finally {
            output.flush();
        }
    }

    private openComm(call: number, id: string, target: string, data: unknown): boolean {
        this.closeComm(id);
        const comm: OpenComm = { call };
        const send = (data: object): void => {
            if (this.comms.get(id) === comm) this.publish(comm.call, 'comm_msg', { comm_id: id, data });
        };
        this.comms.set(id, comm);
        try {
            comm.handler = this.interpreter.openComm({ id, target, send }, data);
        } finally {
            if (!comm.handler) this.comms.delete(id);
        }
        return comm.handler !== undefined;
    }

    private async sendToComm(call: number, id: string, data: unknown): Promise<void> {
        const comm = this.comms.get(id);
        if (!comm) return;
        comm.call = call;
        await comm.handler?.onMessage(data);
    }

    private closeComm(id: string): void {
        const comm = this.comms.get(id);
        this.comms.delete(id);
        comm?.handler?.onClose();
    }

    private publish(call: number, messageType: string, message: object): void {
        const content = JSON.stringify(message);
        this.backlog += content.length + MESSAGE_OVERHEAD_BYTES;
        this.post({ type: 'publish', call, messageType, content });
    }

    private congestion(): Promise<void> | undefined {
        if (!this.flushing && this.backlog > MAX_BACKLOG_BYTES) {
            this.backlog = 0;
            this.flushing = new Promise((resolve) => {
                this.onFlushed = () => {
                    this.flushing = undefined;
                    resolve();
                };
            });
            this.post({ type: 'flush' });
        }
        return this.flushing;
    }

    private post(message: FromInterpreter): void {
        this.port.postMessage(message);
    }
}
