import type { Binder } from '../binding';
import type { Checker } from '../semantics';
import type { Node, Placeholder } from '../syntax';

export type ColumnKind =
    ('int' | 'float' | 'text' | 'boolean' | 'date' | 'datetime' | 'time' | 'duration') | ('null' | 'other' | 'unknown');

/** Only what is proven: whatever a sample leaves open is `unknown`. */
export interface ColumnFacts {
    readonly name: string;
    readonly kind: ColumnKind;
    readonly missing: 'none' | 'some' | 'all' | 'unknown';
}

export interface TableFacts {
    readonly columns: readonly ColumnFacts[];
    readonly rowCount: number | null;
}

/** `outdated` if the value stems from a file that has changed since, so that the file says nothing about it. */
export type ValueFacts = TableFacts | 'outdated';

/** A file, and how the code reads it. For the format `other`, it only matters whether the file exists. */
export interface FileRequest {
    readonly path: string;
    readonly format: 'csv' | 'json' | 'excel' | 'parquet' | 'other';
    readonly options: {
        readonly separator?: string;
        readonly encoding?: string;
        readonly decimalMark?: string;
        readonly sheet?: string | number;
    };
}

export type FileFacts =
    | ({ readonly status: 'table' } & TableFacts)
    | { readonly status: 'missing'; readonly similar: readonly string[] }
    /** `cause` is in the reader's words. `option` is the parameter to change, if the reader knows one. */
    | { readonly status: 'unreadable'; readonly cause: string; readonly option: string | null }
    | { readonly status: 'unknown' };

function topicOfFile({ path, format, options }: FileRequest): string {
    return `file ${JSON.stringify([path, format, Object.entries(options).sort()])}`;
}

function topicOfValue({ name }: Placeholder): string {
    return `value of ${name.text}`;
}

function areSame(a: unknown, b: unknown): boolean {
    return JSON.stringify(a) === JSON.stringify(b);
}

/** What the runner has found out. A document that asks for a fact loses its caches when the fact changes. */
class Facts {
    private readonly files = new Map<string, FileFacts>();
    private readonly lacking = new Map<string, FileRequest>();
    private readonly values = new WeakMap<Placeholder, ValueFacts>();

    constructor(private readonly binder: Binder) {}

    file(from: Node, request: FileRequest): FileFacts | undefined {
        const topic = topicOfFile(request);
        if (!this.files.has(topic)) this.lacking.set(topic, request);
        return this.binder.caches.observe(from, topic, topic, () => [this.files.get(topic)])[0];
    }

    /** A document sees only one placeholder of each name outside itself, so the name identifies the question. */
    value(from: Node, placeholder: Placeholder): ValueFacts | undefined {
        const topic = topicOfValue(placeholder);
        return this.binder.caches.observe(from, topic, topic, () => [this.values.get(placeholder)])[0];
    }

    /** Those that are lacking, and that some document still asks for. */
    wantedFiles(): FileRequest[] {
        for (const topic of this.lacking.keys()) if (!this.binder.caches.isObserved(topic)) this.lacking.delete(topic);
        return [...this.lacking.values()];
    }

    setFile(request: FileRequest, facts: FileFacts | undefined): void {
        const topic = topicOfFile(request);
        if (areSame(this.files.get(topic), facts)) return;
        if (facts) this.files.set(topic, facts);
        else this.files.delete(topic);
        this.lacking.delete(topic);
        this.binder.caches.review([topic]);
    }

    setValue(placeholder: Placeholder, facts: ValueFacts | undefined): void {
        if (areSame(this.values.get(placeholder), facts)) return;
        if (facts) this.values.set(placeholder, facts);
        else this.values.delete(placeholder);
        this.binder.caches.review([topicOfValue(placeholder)]);
    }
}

const factsByChecker = new WeakMap<Checker, Facts>();

export function factsOf(checker: Checker): Facts {
    let facts = factsByChecker.get(checker);
    if (!facts) factsByChecker.set(checker, (facts = new Facts(checker.binder)));
    return facts;
}
