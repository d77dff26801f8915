import * as v from 'valibot';
import type { ExecutionQueue } from './execution-queue';
import { History, historyRequest } from './history';
import type { Evaluation, ExecutionError } from './interpreter';
import type { InterpreterThread } from './interpreter-thread';
import { toCodePoints, toUnits } from './offsets';
import type { Publisher } from './publisher';
import { PROTOCOL_VERSION, type Request } from './wire';

/** The language's part of the `kernel_info` reply. */
export interface KernelInfo {
    implementation: string;
    implementation_version: string;
    banner: string;
    language_info: { name: string; version: string; mimetype: string; file_extension: string } & Record<string, string>;
}

export interface KernelParts {
    info: KernelInfo;
    interpreter: InterpreterThread;
    publisher: Publisher;
    executions: ExecutionQueue;
}

/** Gives the content of the reply. Its `status` is `ok` unless it says otherwise. */
type Handler = (request: Request) => object | void | Promise<object | void>;

const executeRequest = v.object({
    code: v.string(),
    silent: v.nullish(v.boolean(), false),
    store_history: v.nullish(v.boolean(), true),
    stop_on_error: v.nullish(v.boolean(), true),
    user_expressions: v.nullish(v.record(v.string(), v.string()), {}),
});
const executeMetadata = v.fallback(
    v.object({
        cellId: v.fallback(v.optional(v.string()), undefined),
        deletedCells: v.fallback(v.array(v.string()), []),
    }),
    { deletedCells: [] },
);
const codeRequest = v.object({ code: v.string() });
const cursorRequest = v.object({ code: v.string(), cursor_pos: v.nullish(v.number(), Infinity) });
const shutdownRequest = v.object({ restart: v.nullish(v.boolean(), false) });
const commInfoRequest = v.object({ target_name: v.nullish(v.string()) });
const commMessage = v.object({ comm_id: v.string(), data: v.optional(v.unknown()) });
const commOpening = v.object({ ...commMessage.entries, target_name: v.string() });

/** What each type of message does. Replies, `busy` and `idle` are sent by the dispatcher. */
export class Handlers {
    private readonly history = new History();
    private readonly commTargets = new Map<string, string>();

    readonly byType = new Map<string, Handler>([
        ['kernel_info_request', () => this.kernelInfo()],
        ['execute_request', (request) => this.execute(request)],
        ['complete_request', (request) => this.complete(request)],
        ['inspect_request', (request) => this.inspect(request)],
        ['is_complete_request', (request) => this.isComplete(request)],
        ['history_request', (request) => ({ history: this.history.find(contentOf(request, historyRequest)) })],
        ['interrupt_request', () => this.interrupt()],
        ['shutdown_request', (request) => contentOf(request, shutdownRequest)],
        ['comm_info_request', (request) => this.commInfo(request)],
        ['comm_open', (request) => this.openComm(request)],
        ['comm_msg', (request) => this.sendToComm(request)],
        ['comm_close', (request) => this.closeComm(request)],
    ]);

    constructor(private readonly parts: KernelParts) {}

    /** With an execution count, JupyterLab would show the cell as if it had run. */
    aborted(): object {
        return { status: 'aborted' };
    }

    /** The reply to a request whose handler has thrown. */
    failed(request: Request, error: unknown): object {
        const count = request.type === 'execute_request' ? { execution_count: this.history.count } : {};
        return { status: 'error', ...errorContent(unexpected(error)), ...count };
    }

    private kernelInfo(): object {
        return {
            ...this.parts.info,
            protocol_version: PROTOCOL_VERSION,
            help_links: [],
            debugger: false,
            supported_features: [],
        };
    }

    private async execute(request: Request): Promise<object> {
        const { interpreter, publisher, executions } = this.parts;
        const { code, silent, store_history, stop_on_error, user_expressions } = contentOf(request, executeRequest);
        if (store_history && !silent) this.history.add(code);
        const count = this.history.count;
        if (!silent) publisher.publish('execute_input', { code, execution_count: count }, request);

        const execution = { code, count, silent, ...v.parse(executeMetadata, request.metadata) };
        const error = await interpreter.call(request, 'execute', execution).catch(unexpected);
        // Some clients wait only briefly for output once they have the reply.
        await publisher.flushed();
        if (error) {
            if (stop_on_error && !silent) await executions.abortWaitingAndArriving();
            if (!silent) publisher.publish('error', errorContent(error), request);
            return { status: 'error', execution_count: count, ...errorContent(error) };
        }
        return { execution_count: count, payload: [], user_expressions: await this.evaluate(user_expressions) };
    }

    private async evaluate(expressions: Record<string, string>): Promise<object> {
        const results = new Map<string, object>();
        for (const [name, expression] of Object.entries(expressions)) {
            const evaluation = await this.parts.interpreter
                .call(undefined, 'evaluate', expression)
                .catch((error): Evaluation => ({ error: unexpected(error) }));
            results.set(
                name,
                'error' in evaluation
                    ? { status: 'error', ...errorContent(evaluation.error) }
                    : { status: 'ok', data: evaluation.display.data, metadata: evaluation.display.metadata ?? {} },
            );
        }
        return Object.fromEntries(results);
    }

    private async complete(request: Request): Promise<object> {
        const { code, cursor_pos } = contentOf(request, cursorRequest);
        const completions = await this.parts.interpreter.call(request, 'complete', code, toUnits(code, cursor_pos));
        const start = toCodePoints(code, completions.start);
        const end = toCodePoints(code, completions.end);
        const types = completions.items.map(({ text, kind, detail = '' }) => ({
            start,
            end,
            text,
            type: kind,
            signature: detail,
        }));
        return {
            matches: completions.items.map(({ text }) => text),
            cursor_start: start,
            cursor_end: end,
            metadata: { _jupyter_types_experimental: types },
        };
    }

    private async inspect(request: Request): Promise<object> {
        const { code, cursor_pos } = contentOf(request, cursorRequest);
        const data = await this.parts.interpreter.call(request, 'inspect', code, toUnits(code, cursor_pos));
        return { found: data !== undefined, data: data ?? {}, metadata: {} };
    }

    private isComplete(request: Request): Promise<object> {
        return this.parts.interpreter.call(request, 'isComplete', contentOf(request, codeRequest).code);
    }

    /** Does not wait for the interpreter, which may be in the middle of a compile. */
    private interrupt(): void {
        this.parts.executions.abortWaiting();
        this.parts.interpreter.call(undefined, 'interrupt').catch(console.error);
    }

    private commInfo(request: Request): object {
        const { target_name } = contentOf(request, commInfoRequest);
        const comms = [...this.commTargets].filter(([, target]) => !target_name || target === target_name);
        return { comms: Object.fromEntries(comms.map(([id, target]) => [id, { target_name: target }])) };
    }

    private async openComm(request: Request): Promise<void> {
        const { comm_id, target_name, data } = contentOf(request, commOpening);
        let accepted = false;
        this.commTargets.set(comm_id, target_name);
        try {
            accepted = await this.parts.interpreter.call(request, 'openComm', comm_id, target_name, data);
        } finally {
            if (!accepted) {
                this.commTargets.delete(comm_id);
                this.parts.publisher.publish('comm_close', { comm_id, data: {} }, request);
            }
        }
    }

    private sendToComm(request: Request): Promise<void> {
        const { comm_id, data } = contentOf(request, commMessage);
        return this.parts.interpreter.call(request, 'sendToComm', comm_id, data);
    }

    private closeComm(request: Request): Promise<void> {
        const { comm_id } = contentOf(request, commMessage);
        this.commTargets.delete(comm_id);
        return this.parts.interpreter.call(request, 'closeComm', comm_id);
    }
}

class InvalidRequest extends Error {}

function contentOf<Schema extends v.GenericSchema>(request: Request, schema: Schema): v.InferOutput<Schema> {
    const parsed = v.safeParse(schema, request.content);
    if (!parsed.success) throw new InvalidRequest(`The ${request.type} is not valid:\n${v.summarize(parsed.issues)}`);
    return parsed.output;
}

/** Logs an exception, and describes it for the client. */
function unexpected(error: unknown): ExecutionError {
    if (error instanceof InvalidRequest) {
        console.error(error.message);
        return { name: 'InvalidRequest', message: error.message, traceback: [error.message] };
    }
    console.error(error);
    const message = error instanceof Error ? error.message : String(error);
    const advice = 'This is a fault in the kernel, not in your code. The log of Jupyter has the details.';
    return { name: 'InternalError', message, traceback: [`Internal error: ${message}`, advice] };
}

function errorContent({ name, message, traceback }: ExecutionError): object {
    return { ename: name, evalue: message, traceback };
}
