import type { Scalar, ValueSubstitutions } from '../semantics';
import type { Declaration, Lambda, Node, Segment } from '../syntax';
import { UNKNOWN_CONTENTS, unknownFrame } from './frames';
import type { Column, Contents, Frame } from './frames';
import type { Recoding } from './lineage';
import type { Problem } from './problems';
import type { Lesson, Rows } from './rows';

/** A column name, and where it is written. */
export interface Mention {
    readonly name: string;
    readonly place: Node;
}

/** The value of a parameter such as `selector`. */
export interface Selection {
    readonly mentions: readonly Mention[];
    /** False if some names are computed. */
    readonly isComplete: boolean;
}

/** A mistake in an expression on cells. It fails only if a table computes the cell. */
export interface Fault {
    readonly problem: Problem;
    readonly place: Node;
    /** Set if polars may give a result without computing the faulty part. */
    readonly mayBeSkipped?: boolean;
}

export interface KnownCell {
    readonly kind: 'cell';
    readonly contents: Contents;
    /** Set if the cell is just the value in that column. */
    readonly column?: string;
    /** The columns that it is computed from. */
    readonly sources: readonly string[];
    readonly faults: readonly Fault[];
}

export interface KnownColumn {
    readonly kind: 'column';
    readonly name: string | undefined;
    readonly contents: Contents;
    readonly rows: Rows;
    readonly isKnownToHaveRows: boolean;
}

export interface KnownDataset {
    readonly kind: 'dataset';
    readonly frame: Frame;
    readonly features: Frame;
    readonly extras: Frame;
    readonly target: string | undefined;
    readonly isTimeSeries?: boolean;
    /** Set if the target is what a model predicts for rows that it was trained on. */
    readonly recalledBy?: FittedModel;
}

export interface KnownTransformer {
    readonly kind: 'transformer';
    readonly className: string;
    /** The arguments of the constructor. */
    readonly settings: ReadonlyMap<string, Known>;
    readonly fit?: {
        readonly frame: Frame;
        readonly lesson: Lesson | undefined;
        readonly recoding?: Recoding;
        /** Of a sequence of transformers. */
        readonly steps?: readonly Known[];
    };
}

export interface KnownModel {
    readonly kind: 'model';
    readonly className: string;
    readonly fit?: {
        readonly place: Node;
        readonly features: readonly Column[];
        readonly target: string | undefined;
        readonly targetContents?: Contents;
        readonly rows: Rows;
    };
}

export type FittedModel = Required<KnownModel>;

/** The parameters and placeholders of the calls that are being followed. */
export interface Scope {
    readonly known: Map<Declaration, Known>;
    /** The parameters that are constants. */
    readonly constants: ValueSubstitutions;
    readonly outer?: Scope;
}

/** What is known of a value. A row, a schema and a plotter are known as their table. */
export type Known =
    | { readonly kind: 'unknown' }
    | { readonly kind: 'scalar'; readonly value: Scalar; readonly place: Node }
    | { readonly kind: 'variant'; readonly name: string }
    | { readonly kind: 'column type' | 'temporal value'; readonly of: Contents['kind'] }
    | { readonly kind: 'list' | 'tuple'; readonly items: readonly Known[] }
    | { readonly kind: 'map'; readonly entries: readonly (readonly [Known, Known])[] }
    | { readonly kind: 'closure'; readonly callable: Lambda | Segment; readonly scope: Scope | undefined }
    | { readonly kind: 'table'; readonly frame: Frame }
    | { readonly kind: 'groups'; readonly frame: Frame; readonly keys: Selection }
    | (KnownCell | KnownColumn | KnownDataset | KnownTransformer | KnownModel);

export const UNKNOWN: Known = { kind: 'unknown' };

export function table(frame: Frame): Known {
    return { kind: 'table', frame };
}

export function frameOf(known: Known): Frame {
    return 'frame' in known ? known.frame : unknownFrame();
}

export function columnOf(known: Known): KnownColumn {
    if (known.kind === 'column') return known;
    return { kind: 'column', name: undefined, contents: UNKNOWN_CONTENTS, rows: {}, isKnownToHaveRows: false };
}

export function scalarOf(known: Known | undefined): Scalar | undefined {
    return known?.kind === 'scalar' ? known.value : undefined;
}

export function textOf(known: Known | undefined): string | undefined {
    const value = scalarOf(known);
    return typeof value === 'string' ? value : undefined;
}

/** For parameters that take one thing or a list of them. */
export function itemsOf(known: Known): readonly Known[] {
    return known.kind === 'list' ? known.items : [known];
}

/** Polars takes such a name for a pattern, which may stand for any columns. */
const PATTERN = /^\*$|^\^.*\$$/s;

/** `null` selects nothing. */
export function selectionOf(known: Known): Selection {
    const items = scalarOf(known) === null ? [] : itemsOf(known);
    const mentions = items.flatMap((item) =>
        item.kind === 'scalar' && typeof item.value === 'string' ? [{ name: item.value, place: item.place }] : [],
    );
    return {
        mentions,
        isComplete: mentions.length === items.length && !mentions.some(({ name }) => PATTERN.test(name)),
    };
}

export function namesIn({ mentions }: Selection): string[] {
    return mentions.map(({ name }) => name);
}

/** Of a list or a map. */
export function elementAt(collection: Known, index: Known): Known {
    const key = scalarOf(index);
    if (collection.kind === 'list') return (typeof key === 'bigint' && collection.items[Number(key)]) || UNKNOWN;
    if (collection.kind !== 'map' || typeof key !== 'string') return UNKNOWN;
    // Of equal keys the last one wins, and a key that is unknown may be equal.
    const entry = collection.entries.findLast(([other]) => (textOf(other) ?? key) === key);
    return entry && textOf(entry[0]) === key ? entry[1] : UNKNOWN;
}

export function resultAt(known: Known, position: number): Known {
    return (known.kind === 'tuple' ? known.items : [known])[position] ?? UNKNOWN;
}

const KIND_OF_SCALAR: Record<string, Contents['kind']> = {
    bigint: 'int',
    number: 'float',
    string: 'text',
    boolean: 'boolean',
};

/** Whole numbers beyond this get types of their own, or none. */
const MAX_PLAIN_INT = 2n ** 63n;

function kindOfValue(known: Known): Contents['kind'] {
    if (known.kind === 'temporal value') return known.of;
    const value = scalarOf(known);
    if (typeof value === 'bigint' && (value <= -MAX_PLAIN_INT || value >= MAX_PLAIN_INT)) return 'unknown';
    return KIND_OF_SCALAR[typeof value] ?? 'unknown';
}

/** Of a column that holds these values. */
export function contentsOfValues(values: readonly Known[]): Contents {
    const present = values.filter((value) => scalarOf(value) !== null);
    const kinds = new Set(present.map(kindOfValue));
    if (kinds.has('float')) kinds.delete('int');
    if (kinds.size !== 1 || kinds.has('unknown')) return UNKNOWN_CONTENTS;
    return { kind: [...kinds][0]!, missing: present.length < values.length ? 'some' : 'none' };
}
