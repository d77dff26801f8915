import {
    Alternation,
    LLkLookaheadStrategy,
    NonTerminal,
    Option,
    Repetition,
    Terminal,
    type BaseParser,
    type IOrAlt,
    type IProduction,
    type IToken,
    type OptionalProductionType,
    type Rule,
} from 'chevrotain';

type Container = IProduction & { idx?: number; definition?: IProduction[] };
type Cursor = BaseParser & { next: IToken };

/** Indexed by token type. */
export type TokenSet = boolean[];

const partsOf = (production: Container): IProduction[] => production.definition ?? [];

const startsOfRules = new WeakMap<Rule, TokenSet>();

/** The tokens that a rule can start with. No rule that another calls may match nothing. */
export function startsOf(rule: Rule): TokenSet {
    let starts = startsOfRules.get(rule);
    if (!starts) startsOfRules.set(rule, (starts = collectStarts(rule.definition, [])));
    return starts;
}

function collectStarts(sequence: IProduction[], starts: TokenSet): TokenSet {
    for (const part of sequence) {
        if (part instanceof Terminal) starts[part.terminalType.tokenTypeIdx!] = true;
        else if (part instanceof NonTerminal) Object.assign(starts, startsOf(part.referencedRule));
        else if (part instanceof Alternation) part.definition.forEach((way) => collectStarts(partsOf(way), starts));
        else collectStarts(partsOf(part), starts);
        if (!(part instanceof Option || part instanceof Repetition)) break;
    }
    return starts;
}

function find<Found>(within: Container, kind: new (...args: never[]) => Found, index: number): Found | undefined {
    if (within instanceof kind && within.idx === index) return within;
    for (const part of within instanceof NonTerminal ? [] : partsOf(within)) {
        const found = find(part, kind, index);
        if (found) return found;
    }
    return undefined;
}

/** A choice between alternatives, or whether to enter an optional part. */
export type Decision = { readonly ways: readonly TokenSet[] } | { readonly starts: TokenSet };

export interface Decider {
    (this: BaseParser, alternatives?: IOrAlt<unknown>[]): never;
    readonly decision: Decision;
}

/** The function that Chevrotain calls to decide. */
export function deciderOf(decision: Decision): Decider {
    const decide = 'ways' in decision ? choosingAmong(decision.ways) : entering(decision.starts);
    return Object.assign(decide, { decision }) as Decider;
}

function choosingAmong(ways: readonly TokenSet[]) {
    return function (this: Cursor, alternatives: IOrAlt<unknown>[]): number | undefined {
        const type = this.next.tokenTypeIdx;
        for (let index = 0; index < ways.length; index++) {
            if (ways[index][type] && (alternatives[index].GATE?.call(this) ?? true)) return index;
        }
        return undefined;
    };
}

function entering(starts: TokenSet) {
    return function (this: Cursor): boolean {
        return starts[this.next.tokenTypeIdx] === true;
    };
}

/**
 * Decides by the next token alone. Chevrotain's own strategy does too, but its decisions cannot be stored. Its
 * validation is kept.
 */
export class OneTokenLookahead extends LLkLookaheadStrategy {
    constructor() {
        super({ maxLookahead: 1 });
    }

    override buildLookaheadForAlternation({ rule, prodOccurrence }: { rule: Rule; prodOccurrence: number }): Decider {
        const { definition } = find(rule, Alternation, prodOccurrence)!;
        return deciderOf({ ways: definition.map((way) => collectStarts(partsOf(way), [])) });
    }

    override buildLookaheadForOptional(place: {
        rule: Rule;
        prodOccurrence: number;
        prodType: OptionalProductionType;
    }): Decider {
        const kind = place.prodType === 'Option' ? Option : Repetition;
        return deciderOf({
            starts: collectStarts(partsOf(find<Container>(place.rule, kind, place.prodOccurrence)!), []),
        });
    }
}
