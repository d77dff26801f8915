import { distance } from 'fastest-levenshtein';
import { quoted, replacement, spellName } from '../syntax';
import type { Name } from '../syntax';
import type { Advice } from './rule';
import { listOf } from './wording';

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

/** Shorter names are one slip away from too many others. */
const MIN_CERTAIN_LENGTH = 4;

/** Whether `closest` is surely what was meant. `table1` for `table2` is a guess, and so is one of two near names. */
function isCertain(written: string, closest: string, candidates: readonly string[]): boolean {
    if (isRespelling(written, closest)) return candidates.filter((name) => isRespelling(written, name)).length === 1;
    const digits = (name: string): string => name.replace(/\D/g, '');
    if (written.length < MIN_CERTAIN_LENGTH || digits(written) !== digits(closest)) return false;
    const near = candidates.filter((name) => slipsBetween(letters(written), letters(name)) <= 1);
    return near.length === 1;
}

/** "Did you mean ...?", with the edit if there is no doubt. */
export function suggestName(written: Name, candidates: Iterable<string>): Advice | undefined {
    const names = [...candidates];
    const closest = closestName(written.text, names);
    if (closest === undefined) return undefined;
    const isPythonStyle = /[a-z]_[a-z]/.test(written.text) && !closest.includes('_');
    return {
        help: `Did you mean ${quoted(closest)}?${isPythonStyle ? ' Names in Safe-DS are written in camelCase.' : ''}`,
        fix: isCertain(written.text, closest, names) ? replacement(written, spellName(closest)) : undefined,
    };
}

/** A shorter word is part of too many names. */
const MIN_WORD_LENGTH = 3;

/** A name that has less in common, or one among more candidates, is a guess. */
const MIN_SHARED_PART = 0.5;
const MAX_SUGGESTIONS = 4;

/** The candidates that hold most of the words of a name: `scatterPlot` for `scatter`. */
export function suggestByWords({ text }: Name, candidates: readonly string[]): Advice | undefined {
    const words = text
        .split(/_|(?=[A-Z])/)
        .filter((word) => word.length >= MIN_WORD_LENGTH)
        .map(letters);
    const scores = candidates.map((name) =>
        words.reduce((sum, word) => sum + (letters(name).includes(word) ? word.length : 0), 0),
    );
    const best = scores.reduce((a, b) => Math.max(a, b), 0);
    const likeliest = candidates.filter((_, index) => scores[index] === best);
    if (best < letters(text).length * MIN_SHARED_PART || likeliest.length > MAX_SUGGESTIONS) return undefined;
    return best > 0 ? { help: `Did you mean ${listOf(likeliest, 'or')}?` } : undefined;
}
