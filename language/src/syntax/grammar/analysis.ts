/**
 * Chevrotain analyses a grammar by running all its rules, which takes longer than checking a small file. The build does
 * that once. Chevrotain has no API for handing the result back, so this file alone touches two of its private fields.
 */
import type { EmbeddedActionsParser } from 'chevrotain';
import { deciderOf, startsOf, type Decider, type Decision, type TokenSet } from './lookahead';

/** Plain data. It fits only the grammar that it was taken from. */
export interface GrammarAnalysis {
    /** By the name of a rule. */
    readonly starts: Readonly<Record<string, TokenSet>>;
    /** Each with Chevrotain's numbers for its rule and for its place in that rule. */
    readonly decisions: readonly { readonly rule: number; readonly place: number; readonly decision: Decision }[];
}

interface Internals {
    selfAnalysisDone: boolean;
    readonly lookAheadFuncsCache: Decider[][];
}

/** Of a parser that has analysed itself. */
export function analysisIn(parser: EmbeddedActionsParser): GrammarAnalysis {
    const rules = Object.entries(parser.getGAstProductions());
    const decisions = (parser as unknown as Internals).lookAheadFuncsCache.flatMap((deciders, rule) =>
        deciders.flatMap(({ decision }, place) => ({ rule, place, decision })),
    );
    return { starts: Object.fromEntries(rules.map(([name, rule]) => [name, startsOf(rule)])), decisions };
}

/** Takes the place of `performSelfAnalysis`. */
export function adoptAnalysis(parser: EmbeddedActionsParser, { decisions }: GrammarAnalysis): void {
    const internals = parser as unknown as Internals;
    for (const { rule, place, decision } of decisions) {
        (internals.lookAheadFuncsCache[rule] ??= [])[place] = deciderOf(decision);
    }
    internals.selfAnalysisDone = true;
}
