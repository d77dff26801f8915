// The messages between the JupyterLab extension and the kernel. This file also runs in the browser.
// Offsets count UTF-16 units from the start of a cell or file. Paths start at the kernel's folder.
import * as v from 'valibot';

export const COMM_TARGET = 'safe-ds';

const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const range = v.object({ start: count, end: count });
const edit = v.object({ ...range.entries, text: v.string() });
const mimeBundle = v.record(v.string(), v.unknown());

/** A cell of the page, or a file with the text that its editor holds. */
const source = v.union([v.object({ cell: v.string() }), v.object({ path: v.string(), text: v.string() })]);
const cursor = v.object({ source, offset: count });

const place = v.variant('kind', [
    v.object({ kind: v.literal('cell'), cell: v.string(), range }),
    /** `line` and `column` count from 0, and say where the range starts. */
    v.object({ kind: v.literal('file'), path: v.string(), range, line: count, column: count }),
]);

const diagnostic = v.object({
    code: v.string(),
    severity: v.picklist(['error', 'warning', 'info']),
    range,
    /** Code inside this and the other texts stands in backticks. */
    message: v.string(),
    help: v.optional(v.string()),
    fix: v.optional(v.object({ title: v.string(), edits: v.array(edit) })),
    related: v.array(v.object({ message: v.string(), place })),
});

/** Names one kept value. Requests with it fail once the runner has dropped that value. */
const handle = v.object({ key: v.string(), index: count });

const placeholder = v.object({
    name: v.string(),
    /** Of the name. */
    range,
    type: v.string(),
    state: v.picklist(['notComputed', 'running', 'current', 'stale', 'failed']),
    /** Present while the runner holds the value. `text` is a short value or a size. */
    value: v.optional(v.object({ handle, text: v.string(), seconds: v.number() })),
});

/** What to show faintly after a placeholder. */
const hint = v.object({ offset: count, text: v.string() });

const cellState = v.object({
    id: v.string(),
    /** The text that the ranges refer to. */
    text: v.string(),
    diagnostics: v.array(diagnostic),
    placeholders: v.array(placeholder),
    hints: v.array(hint),
    /** Why the cell's output is out of date, if it is. */
    stale: v.nullable(v.string()),
});

const tableView = v.object({
    sort: v.array(v.object({ column: v.string(), descending: v.boolean() })),
    filters: v.array(
        v.object({
            column: v.string(),
            operator: v.picklist([
                'eq',
                'ne',
                'lt',
                'le',
                'gt',
                'ge',
                'contains',
                'startsWith',
                'missing',
                'notMissing',
            ]),
            value: v.string(),
        }),
    ),
});

const tableOutline = v.object({
    rowCount: count,
    columns: v.array(
        v.object({ name: v.string(), type: v.string(), kind: v.string(), timeZone: v.nullish(v.string()) }),
    ),
});

/** What the extension can ask, also while a cell runs. */
export const methods = {
    /** For files only: the diagnostics of cells arrive unasked. */
    check: {
        params: v.object({ path: v.string(), text: v.string() }),
        result: v.object({ diagnostics: v.array(diagnostic), hints: v.array(hint) }),
    },
    complete: {
        params: cursor,
        result: v.object({
            range,
            items: v.array(v.object({ label: v.string(), text: v.string(), kind: v.string(), detail: v.string() })),
        }),
    },
    hover: { params: cursor, result: v.nullable(v.object({ range, markdown: v.string() })) },
    signature: {
        params: cursor,
        /** `active` is the part of `label` that shows the parameter at the cursor. */
        result: v.nullable(v.object({ label: v.string(), active: v.nullable(range), markdown: v.string() })),
    },
    /** Nothing for a declaration of the library. */
    definition: { params: cursor, result: v.nullable(place) },
    /** Fails, with the reason, unless all edits lie in the cells of the page, or all in the given file. */
    rename: {
        params: v.object({ ...cursor.entries, name: v.string() }),
        result: v.array(v.object({ source, edits: v.array(edit) })),
    },
    /** Nothing for a text with a syntax error. */
    format: { params: v.object({ source }), result: v.nullable(v.string()) },
    /** Computes what the placeholder needs, after the running cell if anything is lacking. Its state is sent first. */
    inspect: {
        params: v.object({ cell: v.string(), name: v.string() }),
        result: v.variant('kind', [
            v.object({ kind: v.literal('table'), handle, outline: tableOutline }),
            v.object({ kind: v.literal('value'), handle, data: mimeBundle }),
            /** `traceback` has ANSI colours. */
            v.object({ kind: v.literal('error'), message: v.string(), traceback: v.array(v.string()) }),
        ]),
    },
    rows: {
        params: v.object({ handle, view: tableView, start: count, count, columns: v.array(v.string()) }),
        /** `cells` holds one list for each column asked for; null is a missing value. */
        result: v.object({
            rowCount: count,
            rowNumbers: v.array(count),
            cells: v.array(v.array(v.nullable(v.string()))),
        }),
    },
    profile: {
        params: v.object({ handle, column: v.string() }),
        result: v.object({
            missingShare: v.number(),
            distinctCount: count,
            histogram: v.array(v.object({ label: v.string(), count })),
        }),
    },
    /** The stale cells and those that running them would make stale, in page order. */
    staleCells: { params: v.object({}), result: v.array(v.string()) },
    export: {
        params: v.object({
            to: v.picklist(['sds', 'python']),
            /** The notebook's file name without its extension. */
            name: v.string(),
            cells: v.array(v.object({ kind: v.picklist(['code', 'markdown']), text: v.string() })),
        }),
        result: v.object({ text: v.string(), reports: v.array(v.string()) }),
    },
};

export type Method = keyof typeof methods;
export type Params<Name extends Method> = v.InferOutput<(typeof methods)[Name]['params']>;
export type Result<Name extends Method> = v.InferOutput<(typeof methods)[Name]['result']>;

/** What decided the output of a cell. Notebooks store it, so its shape must not change. */
const origin = v.object({ code: v.string(), files: v.array(v.object({ path: v.string(), stamp: v.string() })) });

/** An origin comes from a file that anything may have written. One that makes no sense counts as absent. */
const pageCell = v.object({
    id: v.string(),
    text: v.optional(v.string()),
    origin: v.fallback(v.optional(origin), undefined),
});

export const clientMessage = v.variant('type', [
    /** All code cells in page order. A `text` that this comm has already sent may be left out, with its `origin`. */
    v.object({ type: v.literal('page'), cells: v.array(pageCell) }),
    /** A new text for one cell of the page that this comm has sent. */
    v.object({ type: v.literal('edit'), id: v.string(), text: v.string() }),
    v.object({
        type: v.literal('request'),
        id: v.number(),
        method: v.picklist(Object.keys(methods) as Method[]),
        params: v.unknown(),
    }),
]);

const running = v.object({
    /** The cell that holds the statement: one above, while something is computed for another. */
    cell: v.string(),
    range,
    /** How long the statement had been running when this was sent. */
    seconds: v.number(),
});

/** Only a comm that has sent a page is sent `cells`, `running`, `notice` and `ran`. */
export const kernelMessage = v.variant('type', [
    v.object({ type: v.literal('response'), id: v.number(), result: v.unknown() }),
    v.object({ type: v.literal('refusal'), id: v.number(), message: v.string() }),
    /** The cells whose state this comm has not been sent yet. */
    v.object({ type: v.literal('cells'), cells: v.array(cellState) }),
    v.object({ type: v.literal('running'), statement: v.nullable(running) }),
    /** What was computed from above for `cell`. */
    v.object({ type: v.literal('notice'), cell: v.string(), message: v.string() }),
    /** A run of `cell` is over. */
    v.object({ type: v.literal('ran'), cell: v.string(), origin }),
]);

export type ClientMessage = v.InferOutput<typeof clientMessage>;
export type KernelMessage = v.InferOutput<typeof kernelMessage>;
export type CellState = v.InferOutput<typeof cellState>;
export type Diagnostic = v.InferOutput<typeof diagnostic>;
export type Hint = v.InferOutput<typeof hint>;
export type Origin = v.InferOutput<typeof origin>;
export type Place = v.InferOutput<typeof place>;
export type Placeholder = v.InferOutput<typeof placeholder>;
export type RunningStatement = v.InferOutput<typeof running>;
export type Source = v.InferOutput<typeof source>;
export type TableView = v.InferOutput<typeof tableView>;
