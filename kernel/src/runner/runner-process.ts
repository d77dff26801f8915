import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import * as v from 'valibot';
import type WebSocket from 'ws';
import { explainEnding, explainSpawnError } from './causes';
import { type KernelMessage, type RunEvent, type RunnerMessage, runnerMessage } from './protocol';
import { Sequencer } from './sequencer';

/** A child that has left the runner's process group can hold its pipes open for ever. */
const LAST_OUTPUT_MS = 250;
/** A native crash names its cause first, and a long backtrace follows. */
const LAST_WORDS_LENGTH = 32_000;
const IS_WINDOWS = process.platform === 'win32';

export type Reply = Extract<RunnerMessage, { type: 'answer' | 'refusal' }>;

interface ProcessOptions {
    python: string;
    folder: string;
    warmUp: boolean;
    onEvent(event: RunEvent): void;
    onReply(reply: Reply): void;
}

/** One life of the Python runner. */
export class RunnerProcess {
    /** Resolves with the cause, worded for the user, after the last event. */
    readonly ended: Promise<string>;
    connected = false;

    private readonly secret = randomBytes(32).toString('hex');
    private readonly marker = `\0${randomBytes(8).toString('hex')}:`;
    private readonly sequencer = new Sequencer(this.marker, (event) => this.emit(event));
    private readonly child: ChildProcessWithoutNullStreams;
    /** Loaded while Python starts, and not at all by a command that needs no Python. */
    private readonly webSocketModule = import('ws');
    private socket: WebSocket | undefined;
    private readonly unsent: string[] = [];
    private startOutput = '';
    private port: string | undefined;
    private lastWords = '';
    private exited = false;

    constructor(private readonly options: ProcessOptions) {
        // -P keeps the notebook's folder off the module path, and -u unbuffers the output of C code too.
        this.child = spawn(options.python, ['-P', '-u', '-m', 'safeds_jupyter.runner'], {
            cwd: options.folder,
            // With a fixed hash seed, a set has the same order in a runner that replaces this one.
            env: { PYTHONHASHSEED: '0', ...process.env, PYTHONIOENCODING: 'utf-8:backslashreplace' },
            // A group of its own keeps Ctrl-C away from it, and lets its children be ended with it.
            detached: !IS_WINDOWS,
            windowsHide: true,
        });
        this.ended = this.watch();
        this.child.stdout.setEncoding('utf8').on('data', (chunk: string) => this.readStdout(chunk));
        this.child.stderr.setEncoding('utf8').on('data', (chunk: string) => this.sequencer.addText('stderr', chunk));
        // If the runner is gone before it has read this, `watch` has the better explanation.
        this.child.stdin.on('error', () => {});
        this.child.stdin.write(
            `${JSON.stringify({ secret: this.secret, marker: this.marker, warmUp: options.warmUp })}\n`,
        );
    }

    send(message: KernelMessage): void {
        const text = JSON.stringify(message, withoutLoneSurrogates);
        if (this.connected) this.socket!.send(text);
        else this.unsent.push(text);
    }

    /** While paused, the runner blocks as soon as its pipes are full. */
    setPaused(paused: boolean): void {
        for (const source of [this.child.stdout, this.child.stderr, this.socket]) {
            if (paused && !this.exited) source?.pause();
            else source?.resume();
        }
    }

    /** Also ends the processes that the runner has started. */
    kill(): void {
        const { pid } = this.child;
        if (pid === undefined || this.exited) return;
        if (IS_WINDOWS) spawn('taskkill', ['/pid', String(pid), '/t', '/f']).on('error', () => this.child.kill());
        else this.child.kill('SIGKILL');
    }

    private async watch(): Promise<string> {
        const { python, folder } = this.options;
        const pipesClosed = new Promise((resolve) => this.child.on('close', resolve));
        const spawnError = await new Promise<Error | undefined>((resolve) => {
            this.child.on('error', resolve).on('exit', () => resolve(undefined));
        });
        this.exited = true;
        if (spawnError) {
            // Node reports a missing working directory as a missing program.
            return existsSync(folder) ? explainSpawnError(python, spawnError) : `The folder "${folder}" is gone.`;
        }

        if (!IS_WINDOWS) endGroup(this.child.pid!);
        this.setPaused(false);
        await Promise.race([
            Promise.all([pipesClosed, this.socketClosed()]),
            new Promise((resolve) => setTimeout(resolve, LAST_OUTPUT_MS).unref()),
        ]);
        for (const pipe of this.child.stdio) pipe?.destroy();
        this.socket?.removeAllListeners('message').terminate();
        this.sequencer.finish();

        const { exitCode: code, signalCode: signal } = this.child;
        return explainEnding(python, { connected: this.connected, code, signal, lastWords: this.lastWords });
    }

    private socketClosed(): Promise<unknown> | undefined {
        if (!this.socket || this.socket.readyState !== this.socket.OPEN) return undefined;
        return new Promise((resolve) => this.socket!.on('close', resolve));
    }

    private readStdout(chunk: string): void {
        if (this.port) return this.sequencer.addText('stdout', chunk);
        this.startOutput += chunk;
        this.port = new RegExp(`${this.marker}(\\d+)\n`).exec(this.startOutput)?.[1];
        if (this.port) void this.connect(this.port);
    }

    private async connect(port: string): Promise<void> {
        const { default: WebSocket } = await this.webSocketModule;
        const socket = new WebSocket(`ws://127.0.0.1:${port}`, {
            headers: { Authorization: `Bearer ${this.secret}` },
            perMessageDeflate: false,
        });
        this.socket = socket;
        socket.on('open', () => {
            this.connected = true;
            for (const text of this.unsent.splice(0)) socket.send(text);
        });
        socket.on('message', (data) => this.receive(data.toString()));
        socket.on('error', (error) => this.abandon(error));
    }

    private receive(text: string): void {
        let message: RunnerMessage;
        try {
            message = v.parse(runnerMessage, JSON.parse(text));
        } catch (error) {
            return this.abandon(error);
        }
        if (message.type === 'answer' || message.type === 'refusal') this.options.onReply(message);
        else this.sequencer.addEvent(message);
    }

    /** Without its lifeline the runner ends by itself, and one that is dying anyway keeps its own exit code. */
    private abandon(error: unknown): void {
        if (this.exited) return;
        // A runner that dies resets its connection, and the run reports that.
        const isDying = ['ECONNRESET', 'EPIPE'].includes((error as NodeJS.ErrnoException).code ?? '');
        if (!isDying) console.error(`The connection to the Python runner broke: ${error}`);
        this.child.stdin.end();
    }

    private emit(event: RunEvent): void {
        if (event.type === 'started') this.lastWords = '';
        if (event.type === 'stream' && event.name === 'stderr') {
            this.lastWords = (this.lastWords + event.text).slice(-LAST_WORDS_LENGTH);
        }
        this.options.onEvent(event);
    }
}

function endGroup(leader: number): void {
    try {
        process.kill(-leader, 'SIGTERM');
    } catch {
        // The group is empty already.
    }
}

/** The runner's JSON decoder refuses half a surrogate pair. */
function withoutLoneSurrogates(_key: string, value: unknown): unknown {
    return typeof value === 'string' ? value.replace(/\p{Surrogate}/gu, '\uFFFD') : value;
}
