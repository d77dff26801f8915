import type { IOrAlt, IToken } from 'chevrotain';
import type * as ast from '../ast';
import {
    conditionalExpression,
    expressionBounds,
    hasElseValue,
    MAX_CONDITIONAL_TOKENS,
    readsAsLeadingIf,
} from '../habits/conditionals';
import { innerText } from '../lexer';
import { quoted, replacement, syntaxError } from '../problems';
import { unescape } from '../spelling';
import { endOf, rangeOf, retype, tokenTypes as T } from '../tokens';
import { node, type Rule } from './recovery';
import { SignatureParser } from './signatures';

const NOT = 3;
const EQUALITY = 4;
const COMPARISON = 5;
const NEGATION = 10;

/** How tightly each infix operator binds. */
const precedences = new Map<string, number>(
    [
        ['or'],
        ['and'],
        [],
        ['==', '!=', '===', '!=='],
        ['<', '<=', '>=', '>'],
        ['+', '-'],
        ['*', '/', '%'],
        ['?:'],
        ['as'],
    ].flatMap((operators, index) => operators.map((operator) => [operator, index + 1] as const)),
);

/** An operator spelt as in another language has the type of what it means. */
function operatorOf(token: IToken): string {
    return token.tokenType === T.operator ? token.image : token.tokenType.name;
}

function literal(token: IToken, value: ast.Literal['value']): ast.Literal {
    return node({ kind: 'Literal', start: token.startOffset, end: endOf(token), value });
}

function numberOf(digits: string): bigint | number {
    return /^\d+$/.test(digits) ? BigInt(digits) : Number(digits);
}

function templateText(token: IToken): ast.TemplateText {
    return node({ kind: 'TemplateText', ...rangeOf(token), value: unescape(innerText(token)) });
}

export abstract class ExpressionParser extends SignatureParser {
    protected abstract readonly block: Rule<ast.Block, [inLambda: boolean]>;

    private readonly expressionForms: IOrAlt<ast.Expression>[] = [
        { GATE: () => this.atLambda(), ALT: () => this.SUBRULE(this.lambda), IGNORE_AMBIGUITIES: true },
        { GATE: () => this.atForeignLambda(), ALT: () => this.SUBRULE(this.foreignLambda), IGNORE_AMBIGUITIES: true },
        { ALT: () => this.SUBRULE(this.operation, { ARGS: [0] }) },
    ];

    protected readonly expression: Rule<ast.Expression> = this.RULE('expression', () => {
        const start = this.start;
        if (this.next.image === 'if' && readsAsLeadingIf(this.restOfExpression())) return this.skipConditional(start);
        const expression = this.OR(this.expressionForms);
        return this.continuesAsConditional() ? this.skipConditional(start) : expression;
    });

    // The conditional expressions of other languages

    /** The tokens ahead that could belong to this expression, with only the first of each pair of brackets. */
    private restOfExpression(): IToken[] {
        const tokens: IToken[] = [];
        for (
            let ahead = 1;
            ahead <= MAX_CONDITIONAL_TOKENS && !expressionBounds.has(this.LA(ahead).tokenType);
            ahead++
        ) {
            tokens.push(this.LA(ahead));
            const closer = this.closerOf(this.LA(ahead));
            while (closer && ahead <= MAX_CONDITIONAL_TOKENS && this.LA(ahead) !== closer) ahead++;
        }
        return tokens;
    }

    private continuesAsConditional(): boolean {
        if (this.at(T['?'])) return this.restOfExpression().some(({ tokenType }) => tokenType === T[':']);
        return this.next.image === 'if' && (!this.startsLine() || hasElseValue(this.restOfExpression()));
    }

    private skipConditional(start: number): ast.Expression {
        this.fail(conditionalExpression(this.next));
        while (!expressionBounds.has(this.next.tokenType)) this.skipOne();
        this.run.skipped.push({ start, end: this.end });
        return this.missing();
    }

    // Lambdas

    /** Four tokens tell parameters from a value in parentheses. */
    private atLambda(): boolean {
        if (!this.at(T.name, 2)) return this.at(T[')'], 2) || this.at(T['@'], 2) || this.at(T.const, 2);
        if (this.at(T[')'], 3)) return this.at(T['->'], 4) || this.at(T['{'], 4);
        return this.at(T[','], 3) || this.at(T[':'], 3) || this.at(T['='], 3);
    }

    protected readonly lambda: Rule<ast.Lambda> = this.RULE('lambda', () => {
        const start = this.start;
        this.enter();
        const parameters = this.SUBRULE(this.parameterList);
        const withResult = (result: ast.Expression): ast.Lambda =>
            node({ kind: 'ExpressionLambda', start, end: this.end, parameters, result });
        if (!this.RECORDING_PHASE && !this.at(T['->']) && !this.at(T['{'])) {
            const help = 'A lambda looks like `(a, b) -> a + b`. For several values write a list, and to compare `==`.';
            this.expected('`->`', help);
            return this.leave(withResult(this.missing()));
        }
        const arrowForm = (): ast.Lambda => {
            this.CONSUME(T['->']);
            return withResult(this.needExpression());
        };
        const blockForm = (): ast.Lambda => {
            const body = this.SUBRULE(this.block, { ARGS: [true] });
            return node({ kind: 'BlockLambda', start, end: this.end, parameters, body });
        };
        return this.leave(this.OR([{ ALT: arrowForm }, { ALT: blockForm }]));
    });

    private atForeignLambda(): boolean {
        if (this.at(T['->'], 2)) return true;
        return this.next.image === 'lambda' && this.at(T.name, 2) && (this.at(T[':'], 3) || this.at(T[','], 3));
    }

    /** `row -> ...` and `lambda row: ...` */
    protected readonly foreignLambda: Rule<ast.Lambda> = this.RULE('foreignLambda', () => {
        const start = this.start;
        this.enter();
        if (this.at(T.name, 2)) this.SKIP_TOKEN();
        const items = this.oneOrMore(this.bareParameter);
        const parameters = node({ kind: 'ParameterList', start, end: this.end, items });
        if (this.at(T[':'])) retype(this.next, T['->']);
        const arrow = this.expect(T['->']);
        if (arrow && !this.RECORDING_PHASE) {
            const names = items.map(({ name }) => this.run.text.slice(name.start, name.end)).join(', ');
            const head = { start, end: this.end };
            const fix = replacement(head, `(${names}) ->`);
            this.run.skipped.push(head);
            const message = 'A lambda has its parameters in parentheses, and then an arrow.';
            this.report(syntaxError('lambda', head, message, `Write ${quoted(`(${names}) -> ...`)}.`, fix));
        }
        const result = this.needExpression();
        return this.leave(node({ kind: 'ExpressionLambda', start, end: this.end, parameters, result }));
    });

    protected readonly bareParameter: Rule<ast.Parameter> = this.RULE('bareParameter', () => {
        const name = this.name();
        const absent = { constKeyword: undefined, type: undefined, defaultValue: undefined };
        return node({ kind: 'Parameter', start: name.start, end: name.end, name, annotations: [], ...absent });
    });

    // Operators

    private readonly infixTokens: IOrAlt<IToken>[] = [T.operator, T.and, T.or, T['<'], T['>'], T['-'], T['*']].map(
        (type) => ({ ALT: () => this.CONSUME(type) }),
    );

    private readonly operandForms: IOrAlt<ast.Expression>[] = [
        { ALT: () => this.SUBRULE(this.operand) },
        { ALT: () => this.SUBRULE(this.prefix) },
    ];

    /** Operands with the operators between them that bind at least as tightly as `loosest`. */
    protected readonly operation: Rule<ast.Expression, [loosest: number]> = this.RULE(
        'operation',
        (loosest: number) => {
            const start = this.start;
            this.enter();
            if (loosest > NOT && this.next.image === 'not') {
                const message = `\`not\` cannot follow ${this.describe(this.previous)} directly.`;
                this.report(syntaxError('unexpected', rangeOf(this.next), message, 'Put `not ...` in parentheses.'));
            }
            let left = this.OR(this.operandForms);
            this.MANY({
                GATE: () => (precedences.get(operatorOf(this.next)) ?? -1) >= loosest,
                DEF: () => {
                    left = this.OR1([{ ALT: () => this.infix(start, left) }, { ALT: () => this.cast(start, left) }]);
                },
            });
            return this.leave(left);
        },
    );

    private needOperation(loosest: number): ast.Expression {
        if (this.canStart(this.operation)) return this.SUBRULE(this.operation, { ARGS: [loosest] });
        this.expected('a value');
        return this.missing();
    }

    private infix(start: number, left: ast.Expression): ast.Expression {
        const token = this.next;
        this.OR2(this.infixTokens);
        const operator = operatorOf(token) as ast.InfixOperator;
        const precedence = precedences.get(operator)!;
        const operatorRange = rangeOf(token);
        const isChainable = precedence !== EQUALITY && precedence !== COMPARISON;
        if (!isChainable && left.kind === 'Infix' && precedences.get(left.operator) === precedence) {
            const help = 'Join two comparisons with `and`, as in `0 < x and x < 10`.';
            this.report(syntaxError('chained-comparison', operatorRange, 'Comparisons cannot be chained.', help));
            this.run.isQuiet = true;
        }
        const right = this.needOperation(precedence + 1);
        return node({ kind: 'Infix', start, end: this.end, left, operator, operatorRange, right });
    }

    private cast(start: number, expression: ast.Expression): ast.Expression {
        this.CONSUME(T.as);
        let type: ast.TypeNode | undefined;
        if (this.at(T.name)) {
            type = this.needType();
            const present = `(${this.run.text.slice(type!.start, type!.end)})`;
            const message = 'The type of a cast stands in parentheses.';
            const help = `Write ${quoted(`as ${present}`)}.`;
            this.report(syntaxError('cast-parentheses', type!, message, help, replacement(type!, present)));
        } else {
            const opener = this.expect(T['('], 'A cast looks like `value as (Int)`.');
            type = opener && this.needType();
            if (opener) this.close(opener, T[')']);
        }
        return node({ kind: 'Cast', start, end: this.end, expression, type });
    }

    protected readonly prefix: Rule<ast.Prefix> = this.RULE('prefix', () => {
        const start = this.start;
        const operator = this.at(T.not) ? 'not' : '-';
        this.OR([{ ALT: () => this.CONSUME(T.not) }, { ALT: () => this.CONSUME(T['-']) }]);
        const operand = this.needOperation(operator === 'not' ? NOT : NEGATION);
        return node({ kind: 'Prefix', start, end: this.end, operator, operand });
    });

    // Calls, indices and members

    private readonly atLink = (): boolean =>
        !this.at(T['?']) || this.at(T['.'], 2) || this.at(T['('], 2) || this.at(T['['], 2);

    protected readonly operand: Rule<ast.Expression> = this.RULE('operand', () => {
        const start = this.start;
        let receiver = this.SUBRULE(this.primary);
        let isNullSafe = false;
        const links: IOrAlt<ast.Expression>[] = [
            {
                ALT: () => {
                    this.CONSUME(T['.']);
                    const member = this.reference('the name of a member');
                    return node({ kind: 'MemberAccess', start, end: member.end, receiver, isNullSafe, member });
                },
            },
            {
                ALT: () => {
                    const list = this.SUBRULE(this.argumentList);
                    return node({ kind: 'Call', start, end: list.end, receiver, isNullSafe, arguments: list });
                },
            },
            {
                ALT: () => {
                    const opener = this.CONSUME(T['[']);
                    const help =
                        'There are no slices: call `table.sliceRows(start = 0, end = 5)` or `list.slice(0, 5)`.';
                    if (this.at(T[':'])) this.expected('an index', help);
                    const index = this.needExpression();
                    this.close(opener, T[']'], undefined, this.at(T[':']) ? help : undefined);
                    return node({ kind: 'IndexedAccess', start, end: this.end, receiver, isNullSafe, index });
                },
            },
        ];
        this.MANY({
            GATE: this.atLink,
            DEF: () => {
                const mark = this.accept(0, T['?']);
                if (mark && this.run.text.startsWith(' ? ', mark.startOffset - 1)) this.run.spacedMark = mark;
                isNullSafe = mark !== undefined;
                receiver = this.OR(links);
            },
        });
        return receiver;
    });

    protected readonly argumentList: Rule<ast.ArgumentList> = this.RULE('argumentList', () => {
        const opener = this.CONSUME(T['(']);
        const items = this.commaSeparated(this.argument, () => this.mendKeywordBefore('='));
        const help = this.at(T[':']) ? 'A named argument looks like `name = value`.' : undefined;
        this.close(opener, T[')'], 'an argument', help);
        return node({ kind: 'ArgumentList', start: opener.startOffset, end: this.end, items });
    });

    private readonly argumentName = {
        GATE: (): boolean => this.at(T['='], 2),
        DEF: (): ast.Name => {
            const name = this.name();
            this.CONSUME(T['=']);
            return name;
        },
    };

    protected readonly argument: Rule<ast.Argument> = this.RULE('argument', () => {
        const start = this.start;
        const target = this.OPTION(this.argumentName);
        const value = this.needExpression();
        return node({ kind: 'Argument', start, end: this.end, target, value });
    });

    // Primary expressions

    private reference(what?: string): ast.Reference {
        const target = this.name(what);
        return node({ kind: 'Reference', start: target.start, end: target.end, target });
    }

    private readonly primaryForms: IOrAlt<ast.Expression>[] = [
        { ALT: () => this.reference() },
        { ALT: () => literal(this.CONSUME(T.string), unescape(innerText(this.previous))) },
        { ALT: () => literal(this.CONSUME(T.number), numberOf(this.previous.image)) },
        { ALT: () => literal(this.CONSUME(T.true), true) },
        { ALT: () => literal(this.CONSUME(T.false), false) },
        { ALT: () => literal(this.CONSUME(T.null), null) },
        { ALT: () => node({ kind: 'Unknown', ...rangeOf(this.CONSUME(T.unknown)) }) },
        { ALT: () => node({ kind: 'This', ...rangeOf(this.CONSUME(T.this)) }) },
        { ALT: () => this.SUBRULE(this.parenthesized) },
        { ALT: () => this.SUBRULE(this.listLiteral) },
        { ALT: () => this.SUBRULE(this.mapLiteral) },
        { ALT: () => this.SUBRULE(this.template) },
        {
            ALT: () => {
                const text = templateText(this.CONSUME(T.wholeTemplate));
                return node({ kind: 'Template', start: text.start, end: text.end, parts: [text] });
            },
        },
    ];

    protected readonly primary: Rule<ast.Expression> = this.RULE('primary', () => this.OR(this.primaryForms));

    protected readonly parenthesized: Rule<ast.Parenthesized> = this.RULE('parenthesized', () => {
        const opener = this.CONSUME(T['(']);
        const expression = this.needExpression();
        const help = this.at(T[',']) ? 'Safe-DS has no tuples. Write a list, as in `[1, 2]`.' : undefined;
        this.close(opener, T[')'], undefined, help);
        return node({ kind: 'Parenthesized', start: opener.startOffset, end: this.end, expression });
    });

    protected readonly listLiteral: Rule<ast.ListLiteral> = this.RULE('listLiteral', () => {
        const opener = this.CONSUME(T['[']);
        const items = this.commaSeparated(this.expression);
        this.close(opener, T[']'], 'a value');
        return node({ kind: 'ListLiteral', start: opener.startOffset, end: this.end, items });
    });

    protected readonly mapLiteral: Rule<ast.MapLiteral> = this.RULE('mapLiteral', () => {
        const opener = this.CONSUME(T['{']);
        const items = this.commaSeparated(this.mapEntry);
        const isBlock = this.at(T['->'], -1) && items.length === 0;
        const help = isBlock ? 'A lambda with statements has no arrow: `(x) { yield y = x; }`.' : undefined;
        this.close(opener, T['}'], 'a key', help);
        return node({ kind: 'MapLiteral', start: opener.startOffset, end: this.end, items });
    });

    protected readonly mapEntry: Rule<ast.MapEntry> = this.RULE('mapEntry', () => {
        const start = this.start;
        const help = this.at(T['->'], -1)
            ? 'After an arrow, the value stands without braces: `(x) -> x + 1`.'
            : 'A map looks like `{"key": 1}`.';
        const key = this.SUBRULE(this.expression);
        const colon = this.expect(T[':'], help);
        const value = colon ? this.needExpression(1) : this.missing();
        return node({ kind: 'MapEntry', start, end: this.end, key, value });
    });

    protected readonly template: Rule<ast.Template> = this.RULE('template', () => {
        const opener = this.CONSUME(T.templateStart);
        const parts: (ast.TemplateText | ast.Expression)[] = [templateText(opener)];
        const hole = (index: number): void =>
            void this.option(index, () => parts.push(this.subrule(index, this.expression)));
        hole(0);
        this.MANY(() => {
            parts.push(templateText(this.CONSUME(T.templateMiddle)));
            hole(1);
        });
        if (this.RECORDING_PHASE || this.at(T.templateEnd)) parts.push(templateText(this.CONSUME(T.templateEnd)));
        else {
            this.expected('`}`', 'In a template, a value stands between `{` and `}`. Write `\\{` for a plain brace.');
            const closer = this.closerOf(opener);
            if (closer) this.skipThrough(closer);
            parts.push(node({ kind: 'TemplateText', start: this.end, end: this.end, value: '' }));
        }
        return node({ kind: 'Template', start: opener.startOffset, end: this.end, parts });
    });
}
