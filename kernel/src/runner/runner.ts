import { setTimeout as sleep } from 'node:timers/promises';
import * as v from 'valibot';
import { UNYIELDING } from './causes';
import {
    type Answer,
    answers,
    type Failure,
    type KeptValue,
    type Questions,
    type RunEvent,
    type Step,
    type StepEvent,
} from './protocol';
import { Recording, Recordings } from './recording';
import { type Reply, RunnerProcess } from './runner-process';

/** An interrupted cell ends within 2 s. A runner that has not yielded after this long is replaced. */
const INTERRUPT_GRACE_MS = 1_400;
/** At a shutdown, how long a statement has to remove what it has half written. */
const CLEAN_UP_MS = 600;

export interface RunnerOptions {
    /** Where relative paths start, and where local Python modules are. */
    folder: string;
    python?: string;
    /** Whether to import the library while idle. */
    warmUp?: boolean;
    /** While this gives a promise, no further output is read. */
    congestion?: () => Promise<void> | undefined;
    /** Called with the keys that were evicted, or lost with the process. */
    onDropped?: (keys: string[]) => void;
}

interface RunOptions {
    /** All keys that placeholders name, including those of this run. */
    named: ReadonlySet<string>;
    onEvent(step: number, event: StepEvent): void;
}

interface RunFailure {
    step: number;
    failure: Failure;
}

interface Run {
    steps: Step[];
    onEvent: RunOptions['onEvent'];
    finished: Promise<unknown>;
    finish(failure: RunFailure | undefined): void;
    /** The step that has started last. */
    step?: number;
    recording?: Recording;
    interruptTimer?: NodeJS.Timeout;
    unyielding?: boolean;
}

/** Runs statements in Python and knows which values it holds. A process that has died is replaced on demand. */
export class Runner {
    private process: RunnerProcess | undefined;
    /** Why questions must not start a process: each keystroke would start one more that dies. */
    private obstacle: string | undefined;
    private readonly values = new Map<string, KeptValue>();
    private readonly recordings = new Recordings();
    private readonly named = new Set<string>();
    private activeRun: Run | undefined;
    private paused = false;
    private readonly openQuestions = new Map<number, (reply: Reply) => void>();
    private questionCount = 0;

    constructor(private readonly options: RunnerOptions) {}

    /** Changes only during a run, and when the process dies. */
    get kept(): ReadonlyMap<string, KeptValue> {
        return this.values;
    }

    /** Starts the process in the background, unless it is running. */
    start(): void {
        this.running();
    }

    /** Runs the steps until one fails. Values that later steps need are not evicted meanwhile. */
    run(steps: Step[], { named, onEvent }: RunOptions): Promise<RunFailure | undefined> {
        if (this.activeRun) throw new Error('The runner does one run at a time.');
        const name = [...named].filter((key) => !this.named.has(key));
        const unname = [...this.named].filter((key) => !named.has(key));
        for (const key of name) this.named.add(key);
        for (const key of unname) this.named.delete(key);

        this.running().send({ type: 'run', steps, name, unname });
        let finish!: Run['finish'];
        const finished = new Promise<RunFailure | undefined>((resolve) => (finish = resolve));
        this.activeRun = { steps, onEvent, finished, finish };
        return finished;
    }

    interrupt(): void {
        const { activeRun: run, process } = this;
        if (!run || !process || run.interruptTimer) return;
        process.setPaused(false);
        process.send({ type: 'interrupt' });
        run.interruptTimer = setTimeout(() => {
            run.unyielding = true;
            process.kill();
        }, INTERRUPT_GRACE_MS);
    }

    /** Also answered during a run. Rejects with a message for the user. */
    async ask<Topic extends keyof Questions>(topic: Topic, question: Questions[Topic]): Promise<Answer<Topic>> {
        if (this.obstacle !== undefined) throw new Error(this.obstacle);
        const id = this.questionCount++;
        this.running().send({ type: 'ask', id, question: { topic, ...question } });
        const reply = await new Promise<Reply>((resolve) => this.openQuestions.set(id, resolve));
        if (reply.type === 'refusal') throw new Error(reply.message);
        return v.parse(answers[topic], reply.value);
    }

    async dispose(): Promise<void> {
        this.obstacle = 'The Python runner has been shut down.';
        const { activeRun: run, process } = this;
        if (run) {
            this.interrupt();
            await Promise.race([run.finished, sleep(CLEAN_UP_MS, undefined, { ref: false })]);
        }
        process?.kill();
        await process?.ended;
    }

    private running(): RunnerProcess {
        if (this.process) return this.process;
        const started = new RunnerProcess({
            python: this.options.python ?? process.env.SAFEDS_PYTHON ?? 'python',
            folder: this.options.folder,
            warmUp: this.options.warmUp ?? false,
            onEvent: (event) => this.handle(event),
            onReply: (reply) => this.settle(reply),
        });
        void started.ended.then((cause) => this.handleDeath(started, cause));
        this.obstacle = undefined;
        return (this.process = started);
    }

    private handle(event: RunEvent): void {
        const run = this.activeRun;
        if (event.type === 'evicted') return this.drop(event.keys);
        if (event.type === 'ended') return this.endRun(event.failure);
        if (run && event.type === 'started') return this.startStep(run, event.step);
        // What a thread of the user's code prints between runs belongs to no cell.
        if (run?.step === undefined) return;

        if (event.type === 'computed') {
            const { type: _, ...value } = event;
            const { key } = run.steps[run.step];
            this.values.set(key, value);
            if (run.recording) this.recordings.add(key, run.recording);
            run.recording = undefined;
            run.onEvent(run.step, { type: 'finished', value });
        } else if (event.type === 'result') {
            run.onEvent(run.step, event);
        } else if (event.type !== 'started') {
            run.recording?.add(event);
            run.onEvent(run.step, event);
        }
        this.pauseIfCongested(run);
    }

    private startStep(run: Run, step: number): void {
        const { key, program } = run.steps[step];
        if (program) this.forget(key);
        run.step = step;
        run.recording = program && new Recording();
        run.onEvent(step, { type: 'started' });

        const value = this.values.get(key);
        if (!value) return;
        for (const output of this.recordings.replay(key)) run.onEvent(step, output);
        run.onEvent(step, { type: 'finished', value });
    }

    private pauseIfCongested(run: Run): void {
        const congestion = this.paused || run.interruptTimer ? undefined : this.options.congestion?.();
        if (!congestion) return;
        this.paused = true;
        this.process?.setPaused(true);
        void congestion.then(() => {
            this.paused = false;
            this.process?.setPaused(false);
        });
    }

    private endRun(failure: Failure | null): void {
        const run = this.activeRun;
        // A runner that yields at the last moment is being killed all the same, and the run ends with that.
        if (!run || (run.unyielding && this.process)) return;
        clearTimeout(run.interruptTimer);
        this.activeRun = undefined;
        run.finish(failure ? { step: run.step ?? 0, failure } : undefined);
    }

    private settle(reply: Reply): void {
        this.openQuestions.get(reply.id)?.(reply);
        this.openQuestions.delete(reply.id);
    }

    private handleDeath(dead: RunnerProcess, cause: string): void {
        const run = this.activeRun;
        this.process = undefined;
        if (!run || !dead.connected) this.obstacle ??= cause;
        this.named.clear();
        for (const id of [...this.openQuestions.keys()]) this.settle({ type: 'refusal', id, message: cause });
        this.endRun(
            run?.unyielding
                ? { kind: 'interrupt', name: 'KeyboardInterrupt', message: UNYIELDING, frames: [] }
                : { kind: 'runner', name: 'RunnerError', message: cause, frames: [] },
        );
        this.drop([...this.values.keys()]);
    }

    private drop(keys: string[]): void {
        for (const key of keys) this.forget(key);
        if (keys.length > 0) this.options.onDropped?.(keys);
    }

    private forget(key: string): void {
        this.values.delete(key);
        this.recordings.delete(key);
    }
}
