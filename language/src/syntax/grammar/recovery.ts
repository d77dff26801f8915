import { EmbeddedActionsParser, type IToken, type ParserMethod, type TokenType } from 'chevrotain';
import type { Name, NodeKind, NodeOf, Range } from '../ast';
import type { Diagnostic } from '../diagnostic';
import { conditionalExpression } from '../habits/conditionals';
import { hintFor } from '../habits/hints';
import type { Tokenized } from '../lexer';
import { MAX_NESTING, MAX_SYNTAX_DIAGNOSTICS } from '../limits';
import { lastAtOrBefore, LineMap } from '../lines';
import type { LINKS } from '../linking';
import { insertion, LimitExceeded, quoted, replacement, syntaxError } from '../problems';
import { isKeyword } from '../spelling';
import { endOf, rangeOf, retype, tokenTypes as T } from '../tokens';
import { adoptAnalysis, type GrammarAnalysis } from './analysis';
import { matchBrackets } from './brackets';
import { OneTokenLookahead } from './lookahead';

export type Rule<Result, Arguments extends unknown[] = []> = ParserMethod<Arguments, Result>;

/** A node gets its links once the whole tree stands. */
export function node<Kind extends NodeKind>(
    fields: { kind: Kind } & Omit<NodeOf<NoInfer<Kind>>, (typeof LINKS)[number] | 'kind'>,
): NodeOf<Kind> {
    return fields as unknown as NodeOf<Kind>;
}

/** The state of one run of the parser. */
export class Run {
    readonly diagnostics: Diagnostic[] = [];
    /** Text that one error covers as a whole, with whatever the lexer found in it. */
    readonly skipped: Range[] = [];
    /** The first error is that the text ends too soon. */
    endsEarly = false;
    /** After an error, until the next statement or declaration: what else goes wrong is most likely a consequence. */
    isQuiet = false;
    /** The last `?` of a null-safe link that has a space on each side, as that of `c ? (a) : b` has. */
    spacedMark?: IToken;
    nesting = 0;
    brackets?: Map<IToken, IToken>;
    lines?: LineMap;

    constructor(
        readonly text: string,
        readonly isCell: boolean,
        readonly lexed: Pick<Tokenized, 'tokens' | 'gaps'>,
    ) {}
}

const NO_RUN = (): Run => new Run('', false, { tokens: [], gaps: [] });

/**
 * The means by which rules go on after an error, so that none ever throws. While Chevrotain records the grammar, they
 * stand for the plain terminal or rule; while it parses, they report what is absent and leave a gap in the tree.
 */
export abstract class RecoveringParser extends EmbeddedActionsParser {
    protected run = NO_RUN();
    private starts: GrammarAnalysis['starts'] = {};

    constructor(validates: boolean) {
        super(Object.values(T), { lookaheadStrategy: new OneTokenLookahead(), skipValidations: !validates });
    }

    /** Once all rules are defined. Without an analysis, the parser only serves to make one. */
    protected finishWith(analysis: GrammarAnalysis | undefined): void {
        if (!analysis) return this.performSelfAnalysis();
        adoptAnalysis(this, analysis);
        this.starts = analysis.starts;
    }

    protected during<Result>(run: Run, rule: () => Result): Result {
        this.run = run;
        this.input = run.lexed.tokens;
        try {
            return rule();
        } finally {
            this.run = NO_RUN();
            this.input = [];
        }
    }

    // Where the parser stands

    get next(): IToken {
        return this.LA(1);
    }

    protected get previous(): IToken {
        return this.LA(0);
    }

    protected get start(): number {
        return this.LA(1).startOffset;
    }

    protected get end(): number {
        return endOf(this.LA(0)) || 0;
    }

    protected at(type: TokenType, ahead = 1): boolean {
        return this.LA(ahead).tokenType === type;
    }

    protected canStart(rule: Rule<unknown, never>): boolean {
        if (this.RECORDING_PHASE) return true;
        return this.starts[(rule as unknown as { ruleName: string }).ruleName][this.next.tokenTypeIdx] === true;
    }

    protected startsLine(ahead = 1): boolean {
        const from = endOf(this.LA(ahead - 1));
        return Number.isNaN(from) || /[\r\n]/.test(this.run.text.slice(from, this.LA(ahead).startOffset));
    }

    protected columnOf(offset: number): number {
        return (this.run.lines ??= new LineMap(this.run.text)).positionAt(offset).column;
    }

    protected closerOf(opener: IToken): IToken | undefined {
        return (this.run.brackets ??= matchBrackets(this.run.lexed.tokens)).get(opener);
    }

    // Reporting

    /** For a mistake whose meaning is clear, so that parsing goes on as if it were right. */
    protected report(diagnostic: Diagnostic): void {
        const { diagnostics, isQuiet } = this.run;
        if (!isQuiet && diagnostics.length < MAX_SYNTAX_DIAGNOSTICS) diagnostics.push(diagnostic);
    }

    /** For a mistake after which the parser can only guess. */
    protected fail(diagnostic: Diagnostic): void {
        if (!this.followsGap()) {
            if (this.run.diagnostics.length === 0 && this.at(T.end)) this.run.endsEarly = true;
            this.report(diagnostic);
        }
        this.run.isQuiet = true;
    }

    protected followsGap(): boolean {
        const { gaps } = this.run.lexed;
        return gaps[lastAtOrBefore(gaps, this.start, (gap) => gap + 1)] >= (this.previous.startOffset || 0);
    }

    protected expected(what: string, help?: string): void {
        const { previous, next } = this;
        if (this.RECORDING_PHASE) return;
        const { spacedMark, text } = this.run;
        if (spacedMark && this.at(T[':']) && text.lastIndexOf(';', this.start) < spacedMark.startOffset) {
            return this.fail(conditionalExpression(spacedMark));
        }
        const isFar = this.end > 0 && (this.at(T.end) || this.startsLine());
        const after = this.end > 0 ? ` after ${this.describe(previous)}` : '';
        const message = `Expected ${what}${after}, but found ${this.describe(next)}.`;
        const hint = isFar ? undefined : hintFor(previous, next);
        this.fail(
            syntaxError('unexpected', rangeOf(isFar ? previous : next), message, hint ?? help ?? `Write ${what} here.`),
        );
    }

    protected describe(token: IToken): string {
        if (token.tokenType === T.end) return `the end of the ${this.run.isCell ? 'cell' : 'file'}`;
        if (token.tokenType === T.templateMiddle || token.tokenType === T.templateEnd) return '`}`';
        return token.image.startsWith('`') ? 'a template' : quoted(token.image);
    }

    // Parts that must be there

    protected expect(type: TokenType, help?: string): IToken | undefined {
        if (this.RECORDING_PHASE || this.at(type)) return this.consume(8, type);
        this.expected(quoted(type.name), help);
        return undefined;
    }

    protected need<Result>(index: number, rule: Rule<Result>, what: string, help?: string): Result | undefined {
        if (this.canStart(rule)) return this.subrule(index, rule);
        this.expected(what, help);
        return undefined;
    }

    /** Uses option `index`. */
    protected maybe<Result>(index: number, rule: Rule<Result>): Result | undefined {
        return this.option(index, () => this.subrule(index, rule));
    }

    /** Uses option `index`. */
    protected accept(index: number, type: TokenType): IToken | undefined {
        if (!this.RECORDING_PHASE) return this.at(type) ? this.consume(index, type) : undefined;
        this.option(index, () => this.consume(index, type));
        return undefined;
    }

    protected name(what = 'a name', index = 0, help?: string): Name {
        if (!this.RECORDING_PHASE && !this.at(T.name)) {
            if (isKeyword(this.next.image) && !this.startsLine() && !this.at(T.name, 2)) this.takeKeywordAsName();
            else {
                this.expected(what, help);
                return { text: '', start: this.end, end: this.end };
            }
        }
        const { image, startOffset: start } = this.consume(index, T.name);
        return { text: image[0] === '^' ? image.slice(1) : image, start, end: start + image.length };
    }

    protected takeKeywordAsName(): void {
        const { image } = this.next;
        const range = rangeOf(this.next);
        const help =
            this.previous.tokenType === T['.']
                ? `Write \`^${image}\`.`
                : `Choose another name, or write \`^${image}\`.`;
        const message = `\`${image}\` is a keyword, so it cannot stand here as a name.`;
        this.report(syntaxError('keyword-as-name', range, message, help, replacement(range, `^${image}`)));
        retype(this.next, T.name);
    }

    /** Items with commas between them, and perhaps one after the last. Uses repetition and option 9. */
    protected commaSeparated<Item>(item: Rule<Item>, prepare?: () => void): Item[] {
        const items: Item[] = [];
        let goesOn = true;
        prepare?.();
        this.many(9, {
            GATE: () => goesOn,
            DEF: () => {
                items.push(this.subrule(9, item));
                goesOn = this.accept(9, T[',']) !== undefined;
                if (goesOn) prepare?.();
            },
        });
        return items;
    }

    /** As `commaSeparated`, with at least one item. Uses option 8 as well. */
    protected oneOrMore<Item>(item: Rule<Item>): Item[] {
        let items = [this.subrule(8, item)];
        this.option(8, () => {
            this.consume(7, T[',']);
            items = items.concat(this.commaSeparated(item));
        });
        return items;
    }

    /** Ends what `opener` began. `item` is given for a list. */
    protected close(opener: IToken, type: TokenType, item?: string, help?: string): void {
        if (this.RECORDING_PHASE || this.at(type)) return void this.consume(8, type);
        const closer = this.closerOf(opener);
        const isAfterItem = this.previous !== opener && !this.at(T[','], 0);
        const looksLikeItem = this.at(T.name) || this.at(T.string) || this.at(T.number);

        if (!closer && (this.at(T.end) || this.at(T[';']) || this.at(T['}']) || this.startsLine())) {
            const message = `This ${quoted(opener.image)} is never closed.`;
            this.fail(syntaxError('unclosed-bracket', rangeOf(opener), message, `Add the missing \`${type.name}\`.`));
        } else if (item && isAfterItem && looksLikeItem && !hintFor(this.previous, this.next)) {
            const message = `A comma is missing between ${this.describe(this.previous)} and ${this.describe(this.next)}.`;
            const fix = this.startsLine() ? insertion(this.end, ',') : undefined;
            this.fail(syntaxError('missing-comma', rangeOf(this.previous), message, 'Put `,` between the two.', fix));
        } else {
            const before = item && (isAfterItem ? '`,`' : item);
            this.expected(before ? `${before} or \`${type.name}\`` : quoted(type.name), help);
        }
        if (closer && closer.startOffset >= this.start) this.skipThrough(closer);
    }

    // Skipping

    protected skipThrough(last: IToken): void {
        while (this.start <= last.startOffset && !this.at(T.end)) this.SKIP_TOKEN();
    }

    /** Skips one token, or a pair of brackets with all that it holds. */
    protected skipOne(): void {
        this.skipThrough(this.closerOf(this.next) ?? this.next);
    }

    /** Skips what is left of the statement or declaration that began at `start`. */
    protected skipRest(start: number): void {
        const column = this.columnOf(start);
        while (!this.at(T.end) && !this.at(T['}']) && !(this.at(T[';'], 0) && this.end > start)) {
            const startsAfresh = this.at(T.val) || (this.startsLine() && this.columnOf(this.start) <= column);
            if (startsAfresh && this.start > start && !/^[.)\]]/.test(this.next.image)) return;
            this.skipOne();
        }
    }

    /** Every cycle in the grammar passes through a pair of `enter` and `leave`. */
    protected enter(): void {
        if (++this.run.nesting <= MAX_NESTING) return;
        const message = `This code is nested more than ${MAX_NESTING} levels deep.`;
        const help = 'Give the inner parts names of their own with `val`.';
        throw new LimitExceeded(syntaxError('too-deep', rangeOf(this.next), message, help));
    }

    protected leave<Result>(result: Result): Result {
        this.run.nesting--;
        return result;
    }
}
