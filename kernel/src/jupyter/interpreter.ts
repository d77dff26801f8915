// What a language must offer to become a Jupyter kernel. Offsets count UTF-16 units, as JavaScript does.

/** Representations of one value by MIME type. Binary ones are base64 text. */
export type MimeBundle = Record<string, unknown>;

export interface Display {
    data: MimeBundle;
    metadata?: Record<string, unknown>;
    /** Lets `updateDisplay` replace this display later. */
    id?: string;
}

export interface ExecutionError {
    name: string;
    message: string;
    /** The lines that the client shows. They may contain ANSI colours. */
    traceback: string[];
}

export interface Execution {
    code: string;
    /** The number that the client shows beside the cell. */
    count: number;
    /** The client wants no output and no trace of this execution. */
    silent: boolean;
    cellId?: string;
    deletedCells: string[];
}

/** Where one execution writes. Everything arrives in the order written. */
export interface Output {
    stream(name: 'stdout' | 'stderr', text: string): void;
    display(display: Display): void;
    updateDisplay(display: Display & { id: string }): void;
    /** The value of the expression that ends the cell. */
    result(display: Display): void;
}

export interface Completions {
    start: number;
    end: number;
    /** `kind` and `detail` are shown beside the text. */
    items: { text: string; kind: string; detail?: string }[];
}

export type Completeness = { status: 'complete' | 'invalid' } | { status: 'incomplete'; indent: string };

export type Evaluation = { display: Display } | { error: ExecutionError };

/** The kernel's end of a channel that a client has opened. */
export interface Comm {
    readonly id: string;
    readonly target: string;
    /** Does nothing once the comm is closed. */
    send(data: object): void;
}

export interface CommHandler {
    /** `data` is not validated. The kernel counts as busy until a returned promise settles. */
    onMessage(data: unknown): void | Promise<void>;
    onClose(): void;
}

type Awaitable<T> = T | Promise<T>;

/** `execute` and `evaluate` are called one at a time. Everything else is also called while they are pending. */
export interface Interpreter {
    /** Resolves with the error that ended the cell, if any. */
    execute(execution: Execution, output: Output): Promise<ExecutionError | undefined>;
    /** Evaluates one entry of `user_expressions`, leaving no trace in the notebook. */
    evaluate(expression: string): Promise<Evaluation>;
    /** Stops whatever is running. Also called when nothing is. */
    interrupt(): void;
    complete(code: string, offset: number): Awaitable<Completions>;
    inspect(code: string, offset: number): Awaitable<MimeBundle | undefined>;
    isComplete(code: string): Awaitable<Completeness>;
    /** Returns nothing for an unknown target. */
    openComm(comm: Comm, data: unknown): CommHandler | undefined;
    /** Ends the processes that the interpreter has started. */
    dispose(): Awaitable<void>;
}

export interface Host {
    /** While clients read more slowly than output is written, a promise of the moment when they have caught up. */
    congestion(): Promise<void> | undefined;
}
