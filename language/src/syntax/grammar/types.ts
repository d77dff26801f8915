import type { IToken } from 'chevrotain';
import type * as ast from '../ast';
import { insertion, quoted, replacement, syntaxError } from '../problems';
import { rangeOf, retype, tokenTypes as T } from '../tokens';
import { node, RecoveringParser, type Rule } from './recovery';

const literalKinds = new Set<ast.NodeKind>(['Literal', 'ListLiteral', 'MapLiteral', 'Unknown', 'Missing']);

export abstract class TypeParser extends RecoveringParser {
    protected abstract readonly parameterList: Rule<ast.ParameterList>;
    protected abstract readonly resultList: Rule<ast.ResultList>;
    protected abstract readonly operand: Rule<ast.Expression>;

    protected needType(index = 0): ast.TypeNode | undefined {
        return this.need(index, this.type, 'a type', 'A type looks like `Int`, `Table` or `List<String>`.');
    }

    protected readonly type: Rule<ast.TypeNode> = this.RULE('type', () => {
        const start = this.start;
        this.enter();
        let type: ast.TypeNode = this.OR([
            { ALT: () => this.SUBRULE(this.namedType) },
            { ALT: () => this.SUBRULE(this.callableType) },
            { ALT: () => this.SUBRULE(this.literalType) },
            { ALT: () => this.SUBRULE(this.unionType) },
            { ALT: () => node({ kind: 'UnknownType', ...rangeOf(this.CONSUME(T.unknown)) }) },
        ]);
        this.MANY(() => {
            this.CONSUME(T['.']);
            const member = this.namedTypeAt(this.at(T.name) ? this.start : this.end, 1);
            type = node({ kind: 'MemberType', start, end: this.end, receiver: type, member });
        });
        return this.leave(type);
    });

    protected readonly namedType: Rule<ast.NamedType> = this.RULE('namedType', () => this.namedTypeAt(this.start, 0));

    private namedTypeAt(start: number, index: number): ast.NamedType {
        const target = this.name('the name of a type', index);
        if (this.at(T['['])) this.mendSquareBrackets();
        const typeArguments = this.maybe(1, this.typeArgumentList);
        const isNullable = this.accept(2, T['?']) !== undefined;
        return node({ kind: 'NamedType', start, end: this.end, target, typeArguments, isNullable });
    }

    private mendSquareBrackets(): void {
        const opener = this.next;
        const closer = this.closerOf(opener);
        if (!closer || this.LA(2) === closer) return;
        const edits = [
            { ...rangeOf(opener), text: '<' },
            { ...rangeOf(closer), text: '>' },
        ];
        const message = 'Type arguments stand in angle brackets, not in square ones.';
        const fix = { title: 'Use angle brackets', edits };
        this.report(syntaxError('type-brackets', rangeOf(opener), message, 'Write `List<Int>`, for example.', fix));
        retype(opener, T['<']);
        retype(closer, T['>']);
    }

    protected readonly typeArgumentList: Rule<ast.TypeArgumentList> = this.RULE('typeArgumentList', () => {
        const opener = this.CONSUME(T['<']);
        const items = this.commaSeparated(this.typeArgument, () => this.mendProjection());
        this.closeAngle(opener, 'a type');
        return node({ kind: 'TypeArgumentList', start: opener.startOffset, end: this.end, items });
    });

    protected readonly typeArgument: Rule<ast.TypeArgument> = this.RULE('typeArgument', () => {
        const start = this.start;
        const target = this.OPTION({
            GATE: () => this.at(T['='], 2),
            DEF: () => {
                const name = this.name();
                this.CONSUME(T['=']);
                return name;
            },
        });
        const type = this.needType() ?? node({ kind: 'UnknownType', start: this.end, end: this.end });
        return node({ kind: 'TypeArgument', start, end: this.end, target, type });
    });

    /** Older versions had `List<*>` and `List<out T>`. */
    private mendProjection(): void {
        const range = rangeOf(this.next);
        if (this.at(T['*'])) {
            const message = '`*` no longer stands for any type.';
            this.report(syntaxError('star-projection', range, message, 'Write `Any?`.', replacement(range, 'Any?')));
            retype(this.next, T.unknown);
        } else if (this.at(T.out) || this.at(T.in)) {
            const keyword = quoted(this.next.image);
            const message = `${keyword} stands where a type parameter is declared, no longer where a type is used.`;
            const fix = replacement({ start: range.start, end: this.LA(2).startOffset }, '', `Remove ${keyword}`);
            this.report(syntaxError('use-site-variance', range, message, `Remove ${keyword}.`, fix));
            this.SKIP_TOKEN();
        }
    }

    protected closeAngle(opener: IToken, item: string): void {
        const { next } = this;
        if (next.image !== '>=' || this.at(T['='])) return this.close(opener, T['>'], item);
        const message = '`>=` reads as one operator here.';
        const fix = { ...insertion(next.startOffset + 1, ' '), title: 'Insert a space' };
        this.report(syntaxError('missing-space', rangeOf(next), message, 'Put a space between `>` and `=`.', fix));
        retype(next, T['=']);
    }

    protected readonly callableType: Rule<ast.CallableType> = this.RULE('callableType', () => {
        const start = this.start;
        const parameters = this.SUBRULE(this.parameterList);
        const results =
            this.need(0, this.resultList, '`->`', 'The type of a function looks like `(x: Int) -> (y: Int)`.') ??
            node({ kind: 'ResultList', start: this.end, end: this.end, items: [] });
        return node({ kind: 'CallableType', start, end: this.end, parameters, results });
    });

    protected readonly literalType: Rule<ast.LiteralType> = this.RULE('literalType', () => {
        const start = this.CONSUME(T.literal).startOffset;
        const opener = this.expect(T['<'], 'A literal type lists its values, as in `literal<1, 2>`.');
        const literals = opener ? this.commaSeparated(this.operand) : [];
        if (opener) this.closeAngle(opener, 'a plain value');
        const computed = literals.find(({ kind }) => !literalKinds.has(kind));
        if (computed) {
            const help = 'List only numbers, strings, `true`, `false` and `null`.';
            this.report(syntaxError('unexpected', computed, 'A literal type cannot hold a computed value.', help));
        }
        return node({ kind: 'LiteralType', start, end: this.end, literals });
    });

    protected readonly unionType: Rule<ast.UnionType> = this.RULE('unionType', () => {
        const start = this.CONSUME(T.union).startOffset;
        const opener = this.expect(T['<'], 'A union lists its types, as in `union<Int, String>`.');
        const items = (opener ? this.commaSeparated(this.type) : []).map((type) =>
            node({ kind: 'TypeArgument', start: type.start, end: type.end, target: undefined, type }),
        );
        if (opener) this.closeAngle(opener, 'a type');
        const listStart = opener?.startOffset ?? this.end;
        const typeArguments = node({ kind: 'TypeArgumentList', start: listStart, end: this.end, items });
        return node({ kind: 'UnionType', start, end: this.end, typeArguments });
    });
}
