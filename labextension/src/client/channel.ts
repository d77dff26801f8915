import { type Kernel, KernelMessage } from '@jupyterlab/services';
import { type JSONObject, PromiseDelegate, UUID } from '@lumino/coreutils';
import type { IDisposable } from '@lumino/disposable';
import { Signal } from '@lumino/signaling';
import {
    type ClientMessage,
    COMM_TARGET,
    kernelMessage,
    type KernelMessage as CommMessage,
    type Method,
    methods,
    type Params,
    type Result,
} from '@safe-ds-jupyter/kernel/messages';
import { parse } from 'valibot';

export type KernelEvent = Exclude<CommMessage, { id: number }>;

/** A request that got no result. The message is meant for the user. */
export class RequestError extends Error {}

const KERNEL_GONE = 'The kernel has stopped or is restarting.';

/**
 * A comm that outlives restarts of its kernel.
 *
 * It writes the comm messages itself, because JupyterLab grants comms only to the first connection to a kernel, which
 * may be a console's, and because only the notebook's own connection keeps them in order with its execute requests.
 */
export class Channel implements IDisposable {
    readonly received = new Signal<this, KernelEvent>(this);
    /** The kernel has forgotten what it was sent. */
    readonly lost = new Signal<this, void>(this);
    isDisposed = false;

    private commId: string | undefined;
    private kernelProcess: string | undefined;
    private lastRequestId = 0;
    private readonly pending = new Map<number, PromiseDelegate<unknown>>();

    constructor(private readonly kernel: Kernel.IKernelConnection) {
        kernel.iopubMessage.connect(this.onMessage, this);
        kernel.statusChanged.connect(this.onStatus, this);
        kernel.connectionStatusChanged.connect(this.onConnectionStatus, this);
        kernel.disposed.connect(this.dispose, this);
        window.addEventListener('pagehide', this.close);
    }

    send(message: ClientMessage): void {
        if (!this.isUsable) return;
        if (!this.commId) {
            this.commId = UUID.uuid4();
            this.post('comm_open', { comm_id: this.commId, target_name: COMM_TARGET, data: {} });
        }
        this.post('comm_msg', { comm_id: this.commId, data: message as JSONObject });
    }

    async request<Name extends Method>(method: Name, params: Params<Name>): Promise<Result<Name>> {
        if (!this.isUsable) throw new RequestError(KERNEL_GONE);
        const id = ++this.lastRequestId;
        const response = new PromiseDelegate<unknown>();
        this.pending.set(id, response);
        this.send({ type: 'request', id, method, params });
        return parse(methods[method].result, await response.promise);
    }

    dispose(): void {
        if (this.isDisposed) return;
        this.close();
        this.isDisposed = true;
        window.removeEventListener('pagehide', this.close);
        Signal.clearData(this);
    }

    private get isUsable(): boolean {
        return !this.isDisposed && !this.kernel.isDisposed && this.kernel.status !== 'dead';
    }

    private readonly close = (): void => {
        if (this.commId && this.isUsable) this.post('comm_close', { comm_id: this.commId, data: {} });
        this.commId = undefined;
        for (const response of this.pending.values()) response.reject(new RequestError(KERNEL_GONE));
        this.pending.clear();
    };

    private reset(): void {
        this.close();
        this.lost.emit();
    }

    private post(msgType: 'comm_open' | 'comm_msg' | 'comm_close', content: JSONObject): void {
        const { username, clientId: session } = this.kernel;
        const options = { msgType, channel: 'shell', username, session, content };
        type Message = KernelMessage.ICommMsgMsg<'shell'>;
        const message = KernelMessage.createMessage<Message>(options as KernelMessage.IOptions<Message>);
        // A restart cancels the future, and that is no error here.
        this.kernel.sendShellMessage(message).done.catch(() => undefined);
    }

    private onStatus(_: unknown, status: Kernel.Status): void {
        if (status !== 'restarting' && status !== 'autorestarting' && status !== 'dead') return;
        this.commId = undefined;
        this.kernelProcess = undefined;
        this.reset();
    }

    /** Messages may go astray while the connection is down. */
    private onConnectionStatus(_: unknown, status: Kernel.ConnectionStatus): void {
        if (status === 'connecting') this.reset();
    }

    private onMessage(_: unknown, message: KernelMessage.IIOPubMessage): void {
        // A restart that another client asked for shows only in the sender of the messages.
        const previous = this.kernelProcess;
        this.kernelProcess = message.header.session;
        if (previous && previous !== this.kernelProcess) this.reset();

        if (!KernelMessage.isCommMsgMsg(message) || message.content.comm_id !== this.commId) return;
        const data = parse(kernelMessage, message.content.data);
        if (data.type !== 'response' && data.type !== 'refusal') return this.received.emit(data);

        const response = this.pending.get(data.id);
        this.pending.delete(data.id);
        if (data.type === 'response') response?.resolve(data.result);
        else response?.reject(new RequestError(data.message));
    }
}

/** For requests that the user did not ask for, or can simply repeat: a failed one gives nothing. */
export async function unlessRefused<Value>(request: Promise<Value>): Promise<Value | null> {
    try {
        return await request;
    } catch (error) {
        if (error instanceof RequestError) return null;
        throw error;
    }
}
