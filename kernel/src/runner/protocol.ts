// The messages between the kernel and the runner. Their Python twin is safeds_jupyter/runner/protocol.py.
import * as v from 'valibot';

/** The kept value of a statement is the tuple of its results; an input is one of them. */
export interface Input {
    key: string;
    index: number;
}

/** By the name of a Python module, a text that changes with its file and with the local modules that it imports. */
export type ModuleStamps = Readonly<Record<string, string>>;

interface Program {
    /** A self-contained Python module. */
    source: string;
    /** The function in `source` that takes the inputs and returns the tuple of results. */
    entry: string;
    inputs: Input[];
    /** The modules that it may import. The runner loads again those whose stamp has changed. */
    modules: ModuleStamps;
}

export interface Step {
    key: string;
    /** Without a program, the kept value of `key` is used and its outputs and warnings are shown again. */
    program?: Program;
    /** Whether each result is rendered. */
    show: boolean;
    /** A value that cannot be recomputed is never dropped while a placeholder names it. */
    recomputable: boolean;
}

const jsonObject = v.record(v.string(), v.unknown());

/** Lines count from 1. Columns count UTF-16 units from 0, and are null where Python does not know them. */
const frame = v.variant('kind', [
    v.object({
        kind: v.literal('generated'),
        key: v.string(),
        line: v.number(),
        column: v.nullable(v.number()),
        endLine: v.number(),
        endColumn: v.nullable(v.number()),
    }),
    v.object({
        kind: v.literal('python'),
        /** Relative to the notebook's folder. */
        path: v.string(),
        line: v.number(),
        function: v.string(),
        text: v.string(),
    }),
]);

const failure = v.object({
    /** `runner` means that the process died or could not start, so that all kept values are gone. */
    kind: v.picklist(['error', 'interrupt', 'runner']),
    /** The class of the Python exception, such as `ZeroDivisionError`. */
    name: v.string(),
    message: v.string(),
    /** Outermost first. Frames of libraries are left out. */
    frames: v.array(frame),
});

const columnKind = v.picklist([
    'int',
    'float',
    'text',
    'boolean',
    'date',
    'datetime',
    'time',
    'duration',
    'null',
    'other',
    'unknown',
]);

const tableFacts = v.object({
    columns: v.array(
        v.object({
            name: v.string(),
            kind: columnKind,
            missing: v.picklist(['none', 'some', 'all', 'unknown']),
        }),
    ),
    rowCount: v.nullable(v.number()),
});

const summary = v.object({
    kind: v.string(),
    text: v.string(),
    /** In bytes. */
    size: v.number(),
    table: v.nullable(tableFacts),
});

/** What happens during a run, in order. */
const runEvents = [
    v.object({ type: v.literal('started'), step: v.number() }),
    v.object({ type: v.literal('display'), data: jsonObject, id: v.nullable(v.string()), update: v.boolean() }),
    v.object({ type: v.literal('warning'), message: v.string(), frames: v.array(frame) }),
    v.object({
        type: v.literal('computed'),
        seconds: v.number(),
        summaries: v.array(summary),
        files: v.array(v.string()),
    }),
    v.object({ type: v.literal('result'), index: v.number(), data: jsonObject }),
    v.object({ type: v.literal('evicted'), keys: v.array(v.string()) }),
    v.object({ type: v.literal('ended'), failure: v.nullable(failure) }),
] as const;

export const runnerMessage = v.variant('type', [
    ...runEvents,
    v.object({ type: v.literal('answer'), id: v.number(), value: v.unknown() }),
    v.object({ type: v.literal('refusal'), id: v.number(), message: v.string() }),
]);

type FileFormat = 'csv' | 'json' | 'excel' | 'parquet' | 'other';

interface FileOptions {
    separator?: string;
    encoding?: string;
    decimalMark?: string;
    sheet?: string | number;
}

export interface TableView {
    sort: { column: string; descending: boolean }[];
    filters: { column: string; operator: string; value: string }[];
}

/** What the runner answers at any time, also during a run. */
export interface Questions {
    peek: { path: string; format: FileFormat; options: FileOptions };
    listFolder: { path: string };
    docstring: { module: string; name: string };
    render: { value: Input };
    outline: { value: Input };
    page: { value: Input; view: TableView; start: number; count: number; columns: string[] };
    profile: { value: Input; column: string };
}

export const answers = {
    peek: v.variant('status', [
        v.object({ status: v.literal('table'), ...tableFacts.entries }),
        v.object({ status: v.literal('missing'), similar: v.array(v.string()) }),
        v.object({ status: v.literal('unreadable'), cause: v.string(), option: v.nullable(v.string()) }),
        v.object({ status: v.literal('unknown') }),
    ]),
    listFolder: v.array(v.object({ name: v.string(), isFolder: v.boolean() })),
    docstring: v.nullable(v.string()),
    render: jsonObject,
    outline: v.object({
        rowCount: v.number(),
        columns: v.array(
            v.object({ name: v.string(), type: v.string(), kind: columnKind, timeZone: v.nullable(v.string()) }),
        ),
    }),
    page: v.object({
        rowCount: v.number(),
        rowNumbers: v.array(v.number()),
        cells: v.array(v.array(v.nullable(v.string()))),
    }),
    profile: v.object({
        missingShare: v.number(),
        distinctCount: v.number(),
        histogram: v.array(v.object({ label: v.string(), count: v.number() })),
    }),
} satisfies Record<keyof Questions, v.GenericSchema>;

export type KernelMessage =
    | { type: 'run'; steps: Step[]; name: string[]; unname: string[] }
    | { type: 'interrupt' }
    | { type: 'ask'; id: number; question: { topic: keyof Questions } };

export type RunnerMessage = v.InferOutput<typeof runnerMessage>;
export type Answer<Topic extends keyof Questions> = v.InferOutput<(typeof answers)[Topic]>;
export type Failure = v.InferOutput<typeof failure>;
export type Frame = v.InferOutput<typeof frame>;
export type Summary = v.InferOutput<typeof summary>;

export interface StreamEvent {
    type: 'stream';
    name: 'stdout' | 'stderr';
    text: string;
}

export type RunEvent = v.InferOutput<(typeof runEvents)[number]> | StreamEvent;

/** What a statement shows while it is computed, and shows again when its kept value is used. */
export type StepOutput = Extract<RunEvent, { type: 'stream' | 'display' | 'warning' }>;

export interface KeptValue {
    /** How long the statement took. */
    seconds: number;
    /** One for each result. */
    summaries: Summary[];
    /** The paths that the statement has passed to `note_read`. */
    files: string[];
}

export type StepEvent =
    { type: 'started' } | StepOutput | { type: 'finished'; value: KeptValue } | Extract<RunEvent, { type: 'result' }>;
