import type { Notebook, Plan, PlannedStep, Statement } from '../notebook';
import type { Runner, StepEvent } from '../runner';
import { computedNotice, INTERRUPTED, type Problems } from './problems';
import { renderRemark, type Problem } from './report';

type MimeBundle = Record<string, unknown>;

/** Where a run writes. */
export interface RunOutput {
    stream(name: 'stdout' | 'stderr', text: string): void;
    display(display: { data: MimeBundle; id?: string }): void;
    updateDisplay(display: { data: MimeBundle; id: string }): void;
    /** The value of the expression that ends the cell. */
    result(display: { data: MimeBundle }): void;
    /** Takes the notice of what was computed from above, which otherwise goes to stderr. */
    notice?(message: string): void;
}

const ignore = (): void => {};
export const IGNORED_OUTPUT: RunOutput = { stream: ignore, display: ignore, updateDisplay: ignore, result: ignore };

interface ExecutionContext {
    notebook: Notebook;
    runner: Runner;
    problems: Problems;
    /** Called with the statement that Python begins to compute, and with nothing when it is done. */
    onComputing(statement: Statement | undefined): void;
}

/** Carries out one plan, and turns what the runner reports into output. */
export class Execution {
    private readonly warnings = new Set<string>();
    private readonly computedAbove: Statement[] = [];

    constructor(
        private readonly context: ExecutionContext,
        private readonly plan: Plan,
        private readonly output: RunOutput | undefined,
    ) {}

    warn(lines: readonly string[]): void {
        const text = `${lines.join('\n')}\n`;
        if (lines.length === 0 || this.warnings.has(text)) return;
        this.warnings.add(text);
        this.output?.stream('stderr', text);
    }

    async run(signal: AbortSignal): Promise<Problem | undefined> {
        const { notebook, runner, problems, onComputing } = this.context;
        for (const read of this.plan.outdatedReads) this.warn(problems.ofOutdatedRead(read));
        for (const write of this.plan.staleWrites) this.warn(problems.ofStaleWrite(write));

        for (let planned; (planned = this.plan.nextSteps()).length > 0;) {
            if (signal.aborted) return INTERRUPTED;
            const batch = planned;
            const failed = await runner.run(
                batch.map(({ step }) => step),
                { named: notebook.named(), onEvent: (position, event) => this.handle(batch[position], event) },
            );
            onComputing(undefined);
            if (failed) {
                if (failed.failure.kind !== 'interrupt') this.plan.noteFailure(batch[failed.step]);
                return problems.ofFailure(batch[failed.step], failed.failure);
            }
        }
        this.announceComputed();
        return undefined;
    }

    private handle(planned: PlannedStep, event: StepEvent): void {
        const { statement, isOwn, step } = planned;
        if (event.type === 'started') {
            if (isOwn) this.announceComputed();
            this.context.onComputing(step.program && statement);
        } else if (event.type === 'finished') {
            this.plan.noteSuccess(planned, event.value.files);
            if (!isOwn) this.computedAbove.push(statement);
        } else if (!isOwn) {
            // These outputs belong under another cell, which shows them when it runs.
        } else if (event.type === 'stream') {
            this.output?.stream(event.name, event.text);
        } else if (event.type === 'warning') {
            this.warn(this.context.problems.ofWarning(statement, event.message, event.frames));
        } else if (event.type === 'display') {
            if (event.update && event.id !== null) this.output?.updateDisplay({ data: event.data, id: event.id });
            else this.output?.display({ data: event.data, id: event.id ?? undefined });
        } else if (statement.shows === 'result') {
            this.output?.result({ data: event.data });
        } else {
            this.output?.display({ data: event.data });
        }
    }

    private announceComputed(): void {
        if (this.computedAbove.length === 0) return;
        const message = computedNotice(this.computedAbove.splice(0));
        if (this.output?.notice) this.output.notice(message);
        else this.output?.stream('stderr', `${renderRemark('note', message)}\n`);
    }
}
