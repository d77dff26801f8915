/** What the operators of cells do with dates, times and durations. */
import type { Contents } from '../frames';

type Kind = Contents['kind'];

/** Each operand of these kinds may be anything. */
const VAGUE: readonly Kind[] = ['unknown', 'other', 'null'];

/** All the arithmetic that works. */
const RESULTS: Partial<Record<string, Kind>> = {
    'date + duration': 'date',
    'duration + date': 'date',
    'date - duration': 'date',
    'datetime + duration': 'datetime',
    'duration + datetime': 'datetime',
    'datetime - duration': 'datetime',
    'date - date': 'duration',
    'date - datetime': 'duration',
    'datetime - date': 'duration',
    'datetime - datetime': 'duration',
    'time - time': 'duration',
    'duration + duration': 'duration',
    'duration - duration': 'duration',
    'duration * number': 'duration',
    'number * duration': 'duration',
    'duration / number': 'duration',
    'duration / duration': 'float',
};

export function isTemporal({ kind }: Pick<Contents, 'kind'>): boolean {
    return kind === 'date' || kind === 'datetime' || kind === 'time' || kind === 'duration';
}

const broadly = (kind: Kind): Kind => (kind === 'int' || kind === 'float' ? 'number' : kind);

export function kindOfTemporalArithmetic(operator: string, a: Kind, b: Kind): Kind | undefined {
    return RESULTS[`${broadly(a)} ${operator} ${broadly(b)}`];
}

/** `doubtful` is a mistake that polars lets pass for some values, or in a table without rows. */
export type Fit = 'fits' | 'doubtful' | 'fails';

/** One of the kinds is temporal. */
export function fitOfTemporalArithmetic(operator: string, a: Kind, b: Kind): Fit {
    if (VAGUE.includes(a) || VAGUE.includes(b) || kindOfTemporalArithmetic(operator, a, b)) return 'fits';
    return operator === 'pow' && broadly(a) === 'number' ? 'doubtful' : 'fails';
}

/** One of the kinds is temporal. `a` is that of the cell which Python asks to compare itself. */
export function fitOfTemporalComparison(a: Kind, b: Kind): Fit {
    const has = (kind: Kind): boolean => a === kind || b === kind;
    if (a === b || VAGUE.some(has) || (has('date') && has('datetime'))) return 'fits';
    if (has('text') && (b === 'time' || has('duration'))) return 'doubtful';
    return has('duration') && (has('date') || has('datetime')) ? 'doubtful' : 'fails';
}
