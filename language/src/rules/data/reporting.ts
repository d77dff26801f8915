import { findingsIn } from '../../data';
import type { Problem } from '../../data';
import type { Checker } from '../../semantics';
import { enclosing, quoted, spellString } from '../../syntax';
import type { Fix, Node } from '../../syntax';
import type { Finding, Visitors } from '../rule';
import { seeAlso } from '../wording';

export interface Situation {
    readonly checker: Checker;
    /** Where the problem lies, which may be in a segment that the reported code calls. */
    readonly source: Node;
    readonly isCertain: boolean;
}

type Wordings = {
    readonly [Kind in Problem['kind']]?: (problem: Problem & { kind: Kind }, situation: Situation) => Finding;
};

/** The analysis has run once for all rules; each rule words some kinds of problem. Only certain ones are errors. */
export function wording(wordings: Wordings): Visitors {
    return {
        Module(module, { checker, report }) {
            for (const { problem, place, origin, isCertain } of findingsIn(checker, module)) {
                const word = wordings[problem.kind] as
                    ((problem: Problem, situation: Situation) => Finding) | undefined;
                if (!word) continue;
                const finding = word(problem, { checker, source: origin ?? place, isCertain });
                const severity = isCertain ? 'error' : 'warning';
                report(place, { ...(origin ? fromAfar(checker, finding, origin) : finding), severity });
            }
        },
    };
}

/** A fix applies to the reported document only, and the code out there may be right for other callers. */
function fromAfar(checker: Checker, finding: Finding, origin: Node): Finding {
    const segment = enclosing(origin, 'Segment');
    const where = segment ? ` This happens in the segment ${quoted(segment.name.text)}.` : '';
    const related = [...seeAlso(checker, origin, 'This is where it is needed.'), ...(finding.related ?? [])];
    return { ...finding, message: finding.message + where, related, fix: undefined };
}

export function replacingString(source: Node, text: string): Fix | undefined {
    if (source.kind !== 'Literal') return undefined;
    const spelt = spellString(text);
    return { title: `Write ${quoted(spelt)}`, edits: [{ start: source.start, end: source.end, text: spelt }] };
}
