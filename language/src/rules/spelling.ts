import { distance } from 'fastest-levenshtein';

/** One slip is forgiven for every three letters; past this many, a suggestion is a guess. */
const MAX_SLIPS = 3;
const LETTERS_PER_SLIP = 3;

/** Leaves out what people vary without noticing: case, and the separators between words. */
function letters(name: string): string {
    return name.toLowerCase().replace(/[\s_-]/g, '');
}

/** Whether two names differ at most in case and separators, like `remove_columns` and `removeColumns`. */
export function isRespelling(written: string, candidate: string): boolean {
    return letters(written) !== '' && letters(written) === letters(candidate);
}

/** Levenshtein distance, except that two swapped neighbours are one slip. */
function slipsBetween(a: string, b: string): number {
    const slips = distance(a, b);
    if (slips !== 2 || a.length !== b.length) return slips;
    let at = 0;
    while (a[at] === b[at]) at++;
    return a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2) ? 1 : slips;
}

/** The candidate that `written` is most likely a misspelling of, if any is close. The earlier of equals wins. */
export function closestName(written: string, candidates: Iterable<string>): string | undefined {
    const wanted = letters(written);
    let fewest = Math.min(MAX_SLIPS, Math.floor(wanted.length / LETTERS_PER_SLIP)) + 1;
    let closest: string | undefined;
    for (const candidate of candidates) {
        if (candidate === written) continue;
        const offered = letters(candidate);
        if (Math.abs(offered.length - wanted.length) >= fewest) continue;
        const slips = slipsBetween(wanted, offered);
        if (slips < fewest) [fewest, closest] = [slips, candidate];
    }
    return closest;
}
