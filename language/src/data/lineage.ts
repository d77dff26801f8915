/** Which scalers and encoders the values of a column went through. A model needs the same ones on all its data. */
import type { Node } from '../syntax';
import { differ } from './rows';
import type { Rows } from './rows';

/** Enough for any real pipeline, and it keeps a long chain of transformations linear. */
const MAX_RECODINGS = 16;

/** A fitted transformer that gives values another meaning, as an imputer does not. */
export interface Recoding {
    readonly transformer: string;
    readonly fit: Node;
    /** What it was fitted on. Undefined if a fit on other rows may give the same, or if that is reported as leakage. */
    readonly rows: Rows | undefined;
}

export interface Lineage {
    /** Only its identity counts. Nothing is known of what happened to the values before: they may be scaled already. */
    readonly origin: object;
    /** Latest last. */
    readonly recodings: readonly Recoding[];
    /** An encoder that took the column only if it was not numeric, which is not known. */
    readonly possibleEncoder?: Recoding;
}

/** How the data given to a model differs from its training data. One of the two is set, or both. */
export interface Mismatch {
    readonly trained: Recoding | undefined;
    readonly given: Recoding | undefined;
}

const NO_RECODINGS: readonly Recoding[] = [];

export function newLineage(origin: object = {}): Lineage {
    return { origin, recodings: NO_RECODINGS };
}

export function recoded(lineage: Lineage | undefined, recoding: Recoding): Lineage {
    const { recodings, ...rest } = lineage ?? newLineage();
    return recodings.length < MAX_RECODINGS ? { ...rest, recodings: [...recodings, recoding] } : newLineage();
}

/** After the inverse transformation. */
export function restored(lineage: Lineage | undefined, recoding: Recoding | undefined): Lineage | undefined {
    if (!lineage || !recoding || lineage.recodings.at(-1) !== recoding) return undefined;
    return { ...lineage, recodings: lineage.recodings.slice(0, -1) };
}

function startAlike(a: Lineage, b: Lineage): boolean {
    return a.origin === b.origin && a.possibleEncoder === b.possibleEncoder;
}

/** Of a column that holds the values of all these. */
export function sharedLineage([first, ...others]: readonly (Lineage | undefined)[]): Lineage {
    const isSame = (other: Lineage | undefined): boolean =>
        other !== undefined &&
        startAlike(other, first!) &&
        other.recodings.length === first!.recodings.length &&
        other.recodings.every((recoding, index) => recoding === first!.recodings[index]);
    return first && others.every(isSame) ? first : newLineage();
}

/** The first step in which the two provably differ. */
export function mismatchOf(trained: Lineage | undefined, given: Lineage | undefined): Mismatch | undefined {
    if (!trained || !given) return undefined;
    const [ours, theirs] = [trained.recodings, given.recodings];
    // Values of another origin may have had the steps that they seem to lack.
    if (!startAlike(trained, given) && ours[0]?.transformer !== theirs[0]?.transformer) return undefined;
    for (let index = 0; index < Math.max(ours.length, theirs.length); index++) {
        const [a, b] = [ours[index], theirs[index]];
        if (a?.transformer === b?.transformer) {
            if (a?.rows && b?.rows && differ(a.rows, b.rows)) return { trained: a, given: b };
            continue;
        }
        // A last scaler that was fitted for each side makes up for the scalers before it.
        const [lastOfOurs, lastOfTheirs] = [ours.at(-1), theirs.at(-1)];
        if (lastOfOurs !== lastOfTheirs && lastOfOurs?.transformer === lastOfTheirs?.transformer) return undefined;
        if (b && ours.includes(b, index)) return { trained: a, given: undefined };
        return { trained: a && theirs.includes(a, index) ? undefined : a, given: b };
    }
    return undefined;
}
