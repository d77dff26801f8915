import type { IToken } from 'chevrotain';
import type * as ast from '../ast';
import type { TextEdit } from '../diagnostic';
import { readsAsDivision } from '../habits/characters';
import { assignmentHint, DOCUMENTATION, foreignStatements } from '../habits/hints';
import { insertion, quoted, replacement, syntaxError } from '../problems';
import { endOf, rangeOf, retype, tokenTypes as T } from '../tokens';
import { ExpressionParser } from './expressions';
import { node, type Rule } from './recovery';

const declarationWords = new Set([T.pipeline, T.segment, T.class, T.enum, T.fun, T.typealias, T.from, T.import]);
const startsOfValues = new Set([T.name, T.number, T.string, T.true, T.false, T.not, T[':']]);
const SHELL_COMMAND = /^!(?:ls|pwd|dir)\b|^!\w+ +(?!and\b|or\b)[-\w./]/;

const LIKE_VAL = /^(?:val|let|var|const|final|auto|int|float|double|bool|boolean|string|table)$/i;
const ONE_NAME = 'A name starts with a letter, as in `val count = 1;`.';
const SEVERAL_NAMES = 'Each name has its own `val`, as in `val training, val test = ...;`.';

export abstract class StatementParser extends ExpressionParser {
    /** The results of the segment whose body is being parsed. */
    protected segmentResults: readonly ast.Result[] = [];

    protected inLambda = false;
    private bareNames: ast.Name[] = [];

    protected readonly block: Rule<ast.Block, [inLambda: boolean]> = this.RULE('block', (inLambda: boolean) => {
        const opener = this.CONSUME(T['{']);
        const outside = this.inLambda;
        this.inLambda = inLambda;
        const items: ast.Statement[] = [];
        this.MANY({ GATE: () => this.seekStatement(opener), DEF: () => items.push(this.SUBRULE(this.statement)) });
        this.close(opener, T['}']);
        this.inLambda = outside;
        return node({ kind: 'Block', start: opener.startOffset, end: this.end, items });
    });

    /** Passes over all that is no statement, and says whether one follows in this block. */
    private seekStatement(opener: IToken): boolean {
        while (!this.at(T['}']) && !this.at(T.end)) {
            const isDeclaration = declarationWords.has(this.next.tokenType);
            if (isDeclaration && !this.closerOf(opener)) return false;
            this.resume();
            if (this.skipForeignStatement()) continue;
            if (this.canStart(this.statement)) return true;
            this.skipJunk(
                'a statement',
                isDeclaration ? 'Imports and declarations stand outside all braces.' : undefined,
            );
        }
        return false;
    }

    /** Errors count again from the start of a line that continues no chain, and after a finished statement. */
    protected resume(): void {
        if (this.run.isQuiet && (this.at(T[';'], 0) || (this.startsLine() && !this.at(T['.']))))
            this.run.isQuiet = false;
    }

    protected skipJunk(what: string, help?: string): void {
        const { next } = this;
        const range = rangeOf(next);
        if (this.at(T[';'])) {
            const fix = replacement(range, '', 'Remove `;`');
            this.report(syntaxError('stray-semicolon', range, 'This `;` ends no statement.', 'Remove it.', fix));
            return this.skipOne();
        }
        if (this.at(T[')']) || this.at(T[']']) || this.at(T['}'])) {
            const message = `This ${quoted(next.image)} closes nothing.`;
            this.fail(syntaxError('stray-bracket', range, message, 'Remove it, or add the bracket that opens it.'));
        } else {
            let hint = this.at(T['?']) ? DOCUMENTATION : (help ?? 'Remove it.');
            if (this.at(T['.']) && this.at(T[';'], 0))
                hint = 'To go on with the statement above, remove the `;` at its end.';
            this.fail(syntaxError('unexpected', range, `Expected ${what}, but found ${this.describe(next)}.`, hint));
        }
        this.skipOne();
        this.skipRest(next.startOffset);
    }

    /** Passes over a statement of another language as a whole, or mends its first word. */
    protected skipForeignStatement(): boolean {
        const { image, startOffset: start } = this.next;
        const range = rangeOf(this.next);
        const isBeforeName = this.at(T.name, 2) && this.at(T['='], 3) && !this.startsLine(2);
        if (isBeforeName && !this.at(T.val) && LIKE_VAL.test(image)) {
            const message = `A placeholder is declared with \`val\`, not with \`${image}\`.`;
            this.report(syntaxError('missing-val', range, message, 'Write `val`.', replacement(range, 'val')));
            retype(this.next, T.val);
            return false;
        }
        if (image === '%' || (image === '!' && SHELL_COMMAND.test(this.run.text.slice(start, start + 80)))) {
            const message = `Safe-DS has no ${image === '%' ? 'magic' : 'shell'} commands.`;
            const help = 'Run commands in a terminal. Plots show by themselves.';
            this.fail(syntaxError('foreign-statement', range, message, help));
        } else if (foreignStatements.has(image) && this.continuesAsForeign()) {
            const message = `Safe-DS has no \`${image}\`.`;
            this.fail(syntaxError('foreign-statement', range, message, foreignStatements.get(image)));
        } else return false;

        const column = this.columnOf(start);
        const isCellMagic = this.run.text.startsWith('%%', start);
        const goesOn = (): boolean =>
            !this.startsLine() ||
            this.columnOf(this.start) > column ||
            /^(?:else|elif|except|finally)$/.test(this.next.image);
        do this.skipOne();
        while (!this.at(T.end) && (isCellMagic || (!this.at(T['}']) && goesOn())));
        this.run.skipped.push({ start, end: this.end });
        return true;
    }

    private continuesAsForeign(): boolean {
        const second = this.LA(2);
        if (!this.at(T['('], 2)) return startsOfValues.has(second.tokenType) && !this.startsLine(2);
        const closer = this.closerOf(second);
        return closer !== undefined && /^\s*[{:]/.test(this.run.text.slice(endOf(closer), endOf(closer) + 80));
    }

    protected readonly statement: Rule<ast.Statement> = this.RULE('statement', () => {
        const start = this.start;
        const ending = (kind: 'OutputStatement' | 'ExpressionStatement', expression: ast.Expression): ast.Statement => {
            this.endStatement(start, kind === 'OutputStatement' ? 1 : 2);
            return node({ kind, start, end: this.end, expression });
        };
        const output = (): ast.Statement => {
            this.CONSUME(T.out);
            return ending('OutputStatement', this.needExpression());
        };
        return this.OR([
            { GATE: () => this.atAssignment(), ALT: () => this.SUBRULE(this.assignment), IGNORE_AMBIGUITIES: true },
            { ALT: output },
            { ALT: () => ending('ExpressionStatement', this.SUBRULE1(this.expression)) },
        ]);
    });

    private atAssignment(): boolean {
        if (!this.at(T.name)) return true;
        let ahead = 2;
        while (this.at(T[','], ahead) && (this.at(T.name, ahead + 1) || this.at(T._, ahead + 1))) ahead += 2;
        return this.at(T['='], ahead) || (this.run.isCell && this.atArrow(ahead));
    }

    /** R's `<-`. Without the space after it, it may be a comparison with a negative number. */
    private atArrow(ahead: number): boolean {
        const { startOffset } = this.LA(ahead);
        return this.at(T['<'], ahead) && /^<-\s/.test(this.run.text.slice(startOffset, startOffset + 3));
    }

    protected readonly assignment: Rule<ast.Assignment> = this.RULE('assignment', () => {
        const start = this.start;
        this.bareNames = [];
        const assignees = this.oneOrMore(this.assignee);
        if (this.atArrow(1)) this.takeArrowAsSign(assignees);
        else if (this.bareNames.length > 0 && this.at(T['='])) this.reportBareNames(assignees);
        const hint = this.RECORDING_PHASE || this.at(T['=']) ? undefined : assignmentHint(assignees.at(-1)!, this.next);
        const sign = this.expect(T['='], hint);
        const expression = sign ? this.needExpression() : this.missing();
        this.endStatement(start, 0);
        return node({ kind: 'Assignment', start, end: this.end, assignees, expression });
    });

    protected readonly assignee: Rule<ast.Assignee> = this.RULE('assignee', () => {
        const start = this.start;
        const placeholder = (name: ast.Name): ast.Assignee => {
            if (this.at(T[':']) && this.at(T.name, 2)) this.skipPlaceholderType();
            return node({ kind: 'Placeholder', start, end: name.end, name, annotations: [] });
        };
        const yielded = (name: ast.Name): ast.Assignee =>
            this.inLambda
                ? node({ kind: 'LambdaResult', start, end: this.end, name, annotations: [] })
                : node({ kind: 'Yield', start, end: this.end, target: name });
        const bare = (name: ast.Name): ast.Assignee => {
            this.bareNames.push(name);
            return this.isSegmentResult(name) ? yielded(name) : placeholder(name);
        };
        return this.OR([
            {
                ALT: () =>
                    this.CONSUME(T.val) &&
                    placeholder(this.name('the name of a placeholder', 0, this.at(T['(']) ? SEVERAL_NAMES : ONE_NAME)),
            },
            { ALT: () => this.CONSUME(T.yield) && yielded(this.name('the name of a result', 1)) },
            { ALT: () => node({ kind: 'Wildcard', ...rangeOf(this.CONSUME(T._)) }) },
            { ALT: () => bare(this.name('a name', 2)) },
        ]);
    });

    private isSegmentResult({ text }: ast.Name): boolean {
        return !this.inLambda && this.segmentResults.some(({ name }) => name.text === text);
    }

    private skipPlaceholderType(): void {
        const start = this.end;
        this.SKIP_TOKEN();
        this.needType();
        const range = { start, end: this.end };
        const message = 'A placeholder takes the type of its value, so none is written.';
        const fix = replacement(range, '', 'Remove the type');
        this.report(syntaxError('placeholder-type', range, message, 'Remove the type.', fix));
    }

    /** The keywords that the bare names lack, and the start of the assignment once they have them. */
    private missingKeywords(assignees: readonly ast.Assignee[]): { edits: TextEdit[]; help: string } {
        const edits = this.bareNames.map((name) => ({
            start: name.start,
            end: name.start,
            text: this.isSegmentResult(name) ? 'yield ' : 'val ',
        }));
        const keywordAt = new Map(edits.map(({ start, text }) => [start, text]));
        const present = assignees.map(
            ({ start, end }) => (keywordAt.get(start) ?? '') + this.run.text.slice(start, end),
        );
        return { edits, help: `Write ${quoted(`${present.join(', ')} = ...`)}.` };
    }

    private reportBareNames(assignees: readonly ast.Assignee[]): void {
        const [first] = this.bareNames;
        const { edits, help } = this.missingKeywords(assignees);
        const keyword = quoted(edits[0].text.trim());
        const message = `${quoted(first.text)} needs ${keyword} before it to get a value.`;
        this.report(syntaxError('missing-val', first, message, help, { title: `Insert ${keyword}`, edits }));
    }

    private takeArrowAsSign(assignees: readonly ast.Assignee[]): void {
        const arrow = { start: this.start, end: this.start + '<-'.length };
        const { edits, help } = this.missingKeywords(assignees);
        const fix = { title: 'Assign with `=`', edits: [...edits, { ...arrow, text: '=' }] };
        this.report(syntaxError('foreign-operator', arrow, 'Safe-DS has no operator `<-`.', help, fix));
        this.SKIP_TOKEN();
        retype(this.next, T['=']);
    }

    private endStatement(start: number, index: number): void {
        if (this.RECORDING_PHASE || this.at(T[';'])) return void this.consume(index, T[';']);
        // A cell's last statement needs no `;`, and where a block is still open, its `}` is what is missing.
        if (this.at(T.end)) return;

        const isOver = this.at(T['}']) || this.at(T.val) || this.at(T.out) || this.at(T.yield);
        if (isOver || (this.startsLine() && !/^[,:=)\]]/.test(this.next.image))) {
            if (readsAsDivision(this.run.text, this.end)) return this.reportFloorDivision();
            const range = rangeOf(this.previous);
            const message = 'A `;` is missing at the end of this statement.';
            const error = syntaxError('missing-semicolon', range, message, 'Add `;`.', insertion(this.end, ';'));
            return this.followsGap() ? this.fail(error) : this.report(error);
        }
        if (this.at(T[')']) || this.at(T[']'])) return this.skipJunk('`;`');
        if (this.at(T['=']) && index === 2) {
            const message = 'Only a new name can get a value: tables, lists and all other values never change.';
            const help = 'Make a new value, as in `val wider = table.addComputedColumn("b", (row) -> row["a"] * 2);`.';
            this.fail(syntaxError('assignment-target', { start, end: this.end }, message, help));
        } else if (this.at(T[','])) {
            this.expected('`;`', 'Give each value a statement of its own. A decimal number has a point, as in `1.5`.');
        } else this.expected('`;`', 'End the statement with `;`, or join its parts with an operator.');
        this.skipRest(start);
    }

    private reportFloorDivision(): void {
        const start = this.run.text.indexOf('//', this.end);
        const message = 'Safe-DS has no operator `//`: it starts a comment.';
        const help = 'Write `(a / b).toInt()` for a whole number.';
        this.report(syntaxError('foreign-operator', { start, end: start + '//'.length }, message, help));
    }
}
