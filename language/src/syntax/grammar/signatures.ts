import type * as ast from '../ast';
import { quoted, replacement, syntaxError } from '../problems';
import { isKeyword } from '../spelling';
import { rangeOf, tokenTypes as T } from '../tokens';
import { node, type Rule } from './recovery';
import { TypeParser } from './types';

const comparisons = new Set(['<', '<=', '>=', '>']);

/** Annotation calls, parameters, results, type parameters and constraints. */
export abstract class SignatureParser extends TypeParser {
    protected abstract readonly expression: Rule<ast.Expression>;
    protected abstract readonly primary: Rule<ast.Expression>;
    protected abstract readonly argumentList: Rule<ast.ArgumentList>;

    protected needExpression(index = 0): ast.Expression {
        return this.need(index, this.expression, 'a value') ?? this.missing();
    }

    protected missing(): ast.Missing {
        return node({ kind: 'Missing', start: this.end, end: this.end });
    }

    /** Uses repetition 8. */
    protected annotationCalls(): ast.AnnotationCall[] {
        const calls: ast.AnnotationCall[] = [];
        this.many(8, () => calls.push(this.SUBRULE(this.annotationCall)));
        return calls;
    }

    protected readonly annotationCall: Rule<ast.AnnotationCall> = this.RULE('annotationCall', () => {
        const start = this.CONSUME(T['@']).startOffset;
        const target = this.name('the name of an annotation');
        const list = this.maybe(0, this.argumentList);
        return node({ kind: 'AnnotationCall', start, end: this.end, target, arguments: list });
    });

    /** Uses option 7. */
    protected declaredType(): ast.TypeNode | undefined {
        return this.option(7, () => {
            this.CONSUME(T[':']);
            return this.needType();
        });
    }

    protected readonly parameterList: Rule<ast.ParameterList> = this.RULE('parameterList', () => {
        const opener = this.CONSUME(T['(']);
        const items = this.commaSeparated(this.parameter, () => this.mendKeywordBefore(':'));
        this.close(opener, T[')'], 'a parameter', 'A parameter looks like `count: Int`.');
        return node({ kind: 'ParameterList', start: opener.startOffset, end: this.end, items });
    });

    protected mendKeywordBefore(follower: ':' | '='): void {
        if (this.at(T[follower], 2) && isKeyword(this.next.image) && this.next.image !== 'val') {
            this.takeKeywordAsName();
        }
    }

    protected readonly parameter: Rule<ast.Parameter> = this.RULE('parameter', () => {
        const start = this.start;
        const annotations = this.annotationCalls();
        const constToken = this.accept(0, T.const);
        const vararg = this.next.image === 'vararg' && this.at(T.name, 2) ? this.next : undefined;
        if (vararg) this.SKIP_TOKEN();
        const name = this.name('the name of a parameter');
        const type = this.declaredType();
        if (vararg) this.reportVararg(rangeOf(vararg), name, type);
        const defaultValue = this.OPTION1(() => {
            this.CONSUME(T['=']);
            return this.needExpression();
        });
        const constKeyword = constToken && rangeOf(constToken);
        return node({ kind: 'Parameter', start, end: this.end, name, annotations, constKeyword, type, defaultValue });
    });

    private reportVararg(keyword: ast.Range, name: ast.Name, type: ast.TypeNode | undefined): void {
        const source = ({ start, end }: ast.Range): string => this.run.text.slice(start, end);
        const present = `${source(name)}: List<${type ? source(type) : 'Any?'}>`;
        const fix = replacement({ start: keyword.start, end: this.end }, present);
        const help = `Take a list: ${quoted(present)}.`;
        this.report(syntaxError('vararg', keyword, 'Safe-DS no longer has `vararg`.', help, fix));
    }

    protected readonly resultList: Rule<ast.ResultList> = this.RULE('resultList', () => {
        const start = this.CONSUME(T['->']).startOffset;
        let items: ast.Result[] = [];
        if (this.canStart(this.result) || this.at(T['('])) {
            items = this.OR([
                { ALT: () => [this.SUBRULE(this.result)] },
                {
                    ALT: () => {
                        const opener = this.CONSUME(T['(']);
                        const results = this.commaSeparated(this.result, () => this.mendKeywordBefore(':'));
                        this.close(opener, T[')'], 'a result', 'A result looks like `count: Int`.');
                        return results;
                    },
                },
            ]);
        } else this.expected('a result', 'Results look like `-> count: Int` or `-> (train: Table, test: Table)`.');
        return node({ kind: 'ResultList', start, end: this.end, items });
    });

    protected readonly result: Rule<ast.Result> = this.RULE('result', () => {
        const start = this.start;
        const annotations = this.annotationCalls();
        const name = this.name('the name of a result');
        const type = this.declaredType();
        return node({ kind: 'Result', start, end: this.end, name, annotations, type });
    });

    protected readonly typeParameterList: Rule<ast.TypeParameterList> = this.RULE('typeParameterList', () => {
        const opener = this.CONSUME(T['<']);
        const items = this.commaSeparated(this.typeParameter);
        this.closeAngle(opener, 'a type parameter');
        return node({ kind: 'TypeParameterList', start: opener.startOffset, end: this.end, items });
    });

    protected readonly typeParameter: Rule<ast.TypeParameter> = this.RULE('typeParameter', () => {
        const start = this.start;
        const annotations = this.annotationCalls();
        const token = this.OPTION(() =>
            this.OR([{ ALT: () => this.CONSUME(T.in) }, { ALT: () => this.CONSUME(T.out) }]),
        );
        const variance = token?.image ? { ...rangeOf(token), keyword: token.image as 'in' | 'out' } : undefined;
        const name = this.name('the name of a type parameter');
        const upperBound = this.OPTION1(() => {
            this.CONSUME(T.sub);
            return this.needType(1);
        });
        const defaultType = this.OPTION2(() => {
            this.CONSUME(T['=']);
            return this.needType(2);
        });
        const end = this.end;
        return node({ kind: 'TypeParameter', start, end, name, annotations, variance, upperBound, defaultType });
    });

    protected readonly constraintList: Rule<ast.ConstraintList> = this.RULE('constraintList', () => {
        const start = this.CONSUME(T.where).startOffset;
        const opener = this.expect(T['{'], 'Constraints look like `where { count > 0 }`.');
        const items = opener ? this.commaSeparated(this.constraint) : [];
        if (opener) this.close(opener, T['}'], 'a constraint');
        return node({ kind: 'ConstraintList', start, end: this.end, items });
    });

    protected readonly constraint: Rule<ast.Constraint> = this.RULE('constraint', () => {
        const start = this.start;
        const target = this.name();
        let operator: ast.ComparisonOperator = '<';
        let bound: ast.Expression;
        if (this.RECORDING_PHASE || comparisons.has(this.next.image)) {
            operator = this.next.image as ast.ComparisonOperator;
            this.OR([T['<'], T['>'], T.operator].map((type) => ({ ALT: () => this.CONSUME(type) })));
            bound = this.needExpression();
        } else {
            this.expected('a comparison', 'A constraint compares a parameter with a bound, as in `count > 0`.');
            bound = this.missing();
        }
        const message = this.OPTION(() => {
            this.CONSUME(T.else);
            const isText = this.at(T.string) || this.at(T.wholeTemplate) || this.at(T.templateStart);
            if (this.RECORDING_PHASE || isText) return this.SUBRULE(this.primary);
            this.expected('a message in quotes');
            return undefined;
        });
        return node({ kind: 'Constraint', start, end: this.end, target, operator, bound, message });
    });
}
