import type { Module, Node, SourceDocument } from '../syntax';

/** Something that a document learnt from outside itself. Its caches hold while `ask` gives the same answer. */
interface Observation {
    readonly observer: Store;
    readonly topic: string;
    readonly ask: () => readonly unknown[];
    readonly answer: readonly unknown[];
}

/** All that has been worked out about one document. */
interface Store {
    readonly document: SourceDocument;
    /** By slot, then by the ordinal of a node. */
    tables: unknown[][];
    observations: Map<string, Observation>;
    /** The stores whose observations hold a node of this document, and those of which this is a reader. */
    readonly readers: Set<Store>;
    readonly sources: Set<Store>;
    isRetired: boolean;
}

/** Names one kind of result. */
export type Slot = number;

let slotCount = 0;

export function newSlot(): Slot {
    return slotCount++;
}

function isNode(item: unknown): item is Node {
    return typeof item === 'object' && item !== null && 'module' in item && 'parent' in item;
}

function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
    return a.length === b.length && a.every((item, index) => item === b[index]);
}

/**
 * The one mechanism of invalidation. Results are kept with the document of the node that they describe, and all that
 * a document learns from outside goes through `observe`. When an answer changes, the document loses its caches, and
 * so does every document that has read from it.
 */
export class Caches {
    private readonly stores = new WeakMap<Module, Store>();
    /** Most questions are about the same document as the one before. */
    private recentModule: Module | undefined;
    private recentStore: Store | undefined;
    private readonly byTopic = new Map<string, Set<Observation>>();

    /** `findDocument` supplies the documents that were never added, which are those of the library. */
    constructor(private readonly findDocument: (module: Module) => SourceDocument | undefined) {}

    add(document: SourceDocument): void {
        this.recentModule = undefined;
        this.stores.set(document.module, {
            document,
            tables: [],
            observations: new Map(),
            readers: new Set(),
            sources: new Set(),
            isRetired: false,
        });
    }

    /** For a document that was replaced or removed. Its nodes still get answers, but nothing keeps those current. */
    retire(document: SourceDocument): void {
        const store = this.storeOf(document.module);
        store.isRetired = true;
        this.drop(store);
    }

    documentOf(node: Node): SourceDocument {
        return this.storeOf(node.module).document;
    }

    /** The results of one kind for the document of `node`, by ordinal. */
    tableOf<Result>(slot: Slot, { module }: Node): (Result | undefined)[] {
        if (module !== this.recentModule) {
            this.recentStore = this.storeOf(module);
            this.recentModule = module;
        }
        return (this.recentStore!.tables[slot] ??= []) as Result[];
    }

    /** Asks `question` once for the document of `from`. It is asked again when `topic` is reviewed. */
    observe<Answer extends readonly unknown[]>(from: Node, topic: string, question: string, ask: () => Answer): Answer {
        const observer = this.storeOf(from.module);
        const known = observer.observations.get(question);
        if (known) return known.answer as Answer;

        const observation = { observer, topic, ask, answer: ask() };
        if (observer.isRetired) return observation.answer;
        observer.observations.set(question, observation);
        this.byTopic.set(topic, (this.byTopic.get(topic) ?? new Set<Observation>()).add(observation));
        for (const node of observation.answer.filter(isNode)) {
            const source = this.storeOf(node.module);
            source.readers.add(observer);
            observer.sources.add(source);
        }
        return observation.answer;
    }

    isObserved(topic: string): boolean {
        return this.byTopic.has(topic);
    }

    /** Drops what no longer holds among the observations on some topics, or on all. */
    review(topics: Iterable<string> | 'all', mayBeAffected: (document: SourceDocument) => boolean = () => true): void {
        for (const topic of topics === 'all' ? [...this.byTopic.keys()] : topics) {
            for (const { observer, ask, answer } of this.byTopic.get(topic) ?? []) {
                if (mayBeAffected(observer.document) && !sameItems(ask(), answer)) this.drop(observer);
            }
        }
    }

    private drop(first: Store): void {
        const dropped = new Set([first]);
        for (const store of dropped) for (const reader of store.readers) dropped.add(reader);
        for (const store of dropped) {
            for (const observation of store.observations.values()) {
                const ofTopic = this.byTopic.get(observation.topic)!;
                ofTopic.delete(observation);
                if (ofTopic.size === 0) this.byTopic.delete(observation.topic);
            }
            for (const source of store.sources) source.readers.delete(store);
            store.sources.clear();
            store.observations = new Map();
            store.tables = [];
        }
    }

    private storeOf(module: Module): Store {
        const store = this.stores.get(module);
        if (store) return store;
        const document = this.findDocument(module);
        if (!document) throw new Error('The node belongs to no document of this workspace.');
        this.add(document);
        return this.stores.get(module)!;
    }
}
