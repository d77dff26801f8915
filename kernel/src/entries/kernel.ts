// The kernel's worker thread: a Safe-DS session behind Jupyter's requests.
import { join } from 'node:path';
import { completeness } from '@safe-ds-jupyter/language';
import { COMM_TARGET, Hub } from '../comm';
import {
    hostInterpreter,
    type Comm,
    type CommHandler,
    type Completeness,
    type Completions,
    type Display,
    type Evaluation,
    type Execution,
    type ExecutionError,
    type Host,
    type Interpreter,
    type MimeBundle,
    type Output,
} from '../jupyter';
import { IGNORED_OUTPUT, loadLibrary, rehearse, Session, type Cursor } from '../session';

class SafeDsInterpreter implements Interpreter {
    private readonly session: Session;
    private readonly hub: Hub;

    constructor({ congestion }: Host) {
        const library = loadLibrary(__dirname);
        this.session = new Session({ folder: process.cwd(), library, warmUp: true, congestion });
        this.session.runner.start();
        this.hub = new Hub(this.session);
        setImmediate(() => void rehearse(this.session, join(__dirname, '../rehearsal.csv')));
    }

    async execute(
        { code, count, silent, cellId, deletedCells }: Execution,
        output: Output,
    ): Promise<ExecutionError | undefined> {
        const error = await this.session.execute(
            { code, cellId, deletedCells, name: silent ? 'a silent cell' : `cell [${count}]` },
            {
                stream: (name, text) => output.stream(name, text),
                display: (display) => output.display(display),
                updateDisplay: (display) => output.updateDisplay(display),
                result: (display) => output.result(display),
                notice: this.hub.noticesFor(cellId),
            },
        );
        this.hub.noteRun(cellId);
        return error;
    }

    async evaluate(expression: string): Promise<Evaluation> {
        let display: Display = { data: { 'text/plain': '' } };
        const error = await this.session.execute(
            { code: expression, name: 'the expression', isTransient: true },
            { ...IGNORED_OUTPUT, result: (result) => (display = result) },
        );
        return error ? { error } : { display };
    }

    interrupt(): void {
        this.session.interrupt();
    }

    async complete(code: string, offset: number): Promise<Completions> {
        const { range, items } = await this.session.atCursor(code, offset, (cursor) =>
            this.session.assistant.complete(cursor),
        );
        return { start: range.start, end: range.end, items };
    }

    async inspect(code: string, offset: number): Promise<MimeBundle | undefined> {
        const markdown = await this.session.atCursor(code, offset, (cursor) => this.helpAt(cursor));
        return markdown
            ? { 'text/markdown': markdown, 'text/plain': markdown.replace(/^(```|~~~).*\n?/gm, '') }
            : undefined;
    }

    isComplete(code: string): Completeness {
        const { status, indent } = completeness(code);
        return status === 'incomplete' ? { status, indent } : { status };
    }

    openComm(comm: Comm): CommHandler | undefined {
        return comm.target === COMM_TARGET ? this.hub.open(comm) : undefined;
    }

    dispose(): Promise<void> {
        this.hub.dispose();
        return this.session.dispose();
    }

    /** On the name at the cursor, or else on the call around it. */
    private async helpAt(cursor: Cursor): Promise<string | undefined> {
        const [hover, signature] = await Promise.all([
            this.session.assistant.hover(cursor),
            this.session.assistant.signature(cursor),
        ]);
        return hover?.markdown ?? (signature && `~~~safe-ds\n${signature.label}\n~~~\n\n${signature.markdown}`);
    }
}

hostInterpreter((host) => new SafeDsInterpreter(host));
