import type { IToken } from 'chevrotain';
import type * as ast from '../ast';
import { quoted, replacement, syntaxError } from '../problems';
import { rangeOf, tokenTypes as T } from '../tokens';
import { node, type Rule } from './recovery';
import { StatementParser } from './statements';

/** What stands before a declaration's keyword. */
export interface Head {
    readonly start: number;
    readonly annotations: readonly ast.AnnotationCall[];
    readonly visibility: ast.Visibility | undefined;
    readonly isStatic: boolean;
}

const NO_HEAD: Head = { start: 0, annotations: [], visibility: undefined, isStatic: false };

export abstract class DeclarationParser extends StatementParser {
    protected readonly moduleMember: Rule<ast.ModuleMember, [Head]> = this.RULE('moduleMember', (head = NO_HEAD) =>
        this.OR([
            { ALT: () => this.pipeline(head) },
            { ALT: () => this.SUBRULE(this.segmentDeclaration, { ARGS: [head] }) },
            { ALT: () => this.typeAlias(head) },
            { ALT: () => this.annotation(head) },
            { ALT: () => this.SUBRULE(this.classMember, { ARGS: [head] }) },
        ]),
    );

    protected readonly classMember: Rule<ast.ClassMember, [Head]> = this.RULE('classMember', (head = NO_HEAD) =>
        this.OR([
            { ALT: () => this.SUBRULE(this.classDeclaration, { ARGS: [head] }) },
            { ALT: () => this.enum(head) },
            { ALT: () => this.SUBRULE(this.funDeclaration, { ARGS: [head] }) },
            { ALT: () => this.attribute(head) },
        ]),
    );

    /** Annotation calls and modifiers. Uses repetitions 7 and 8, and alternation 7. */
    protected head(inClass: boolean, start = this.start, before: readonly ast.AnnotationCall[] = []): Head {
        const annotations = [...before, ...this.annotationCalls()];
        let visibility: ast.Visibility | undefined;
        let staticToken: IToken | undefined;
        this.many(7, () => {
            const token = this.next;
            this.or(
                7,
                [T.internal, T.private, T.static].map((type) => ({ ALT: () => this.CONSUME(type) })),
            );
            if (token.tokenType === T.static) {
                if (staticToken) this.refuseModifier(token, 'A member is `static` only once.');
                staticToken ??= token;
            } else if (inClass) this.refuseModifier(token, 'The members of a class are always public.');
            else if (visibility) this.refuseModifier(token, 'A declaration has only one visibility.');
            else visibility = { ...rangeOf(token), level: token.image as ast.Visibility['level'] };
        });
        if (staticToken && !(inClass && (this.at(T.fun) || this.at(T.attr)))) {
            this.refuseModifier(staticToken, 'Only a function or attribute of a class can be `static`.');
        }
        return { start, annotations, visibility, isStatic: inClass && staticToken !== undefined };
    }

    private refuseModifier(token: IToken, message: string): void {
        const range = rangeOf(token);
        const title = `Remove ${quoted(token.image)}`;
        const spaced = { start: range.start, end: range.end + (this.run.text[range.end] === ' ' ? 1 : 0) };
        this.report(syntaxError('misplaced-modifier', range, message, `${title}.`, replacement(spaced, '', title)));
    }

    private needParameters(): ast.ParameterList {
        return (
            this.need(0, this.parameterList, '`(`', 'Parameters follow the name. Write `()` if there are none.') ??
            node({ kind: 'ParameterList', start: this.end, end: this.end, items: [] })
        );
    }

    private body(start: number, results: readonly ast.Result[]): ast.Block {
        if (!this.canStart(this.block)) {
            const isType = this.at(T[':']) || this.at(T['<']);
            this.expected('`{`', isType ? 'A result has a name and a type: `-> result: Int { ... }`.' : undefined);
            while (!this.at(T['{']) && !this.at(T.end) && !this.startsLine()) this.skipOne();
            if (!this.at(T['{'])) {
                this.skipRest(start);
                return node({ kind: 'Block', start: this.end, end: this.end, items: [] });
            }
        }
        this.segmentResults = results;
        const body = this.SUBRULE(this.block, { ARGS: [false] });
        this.segmentResults = [];
        return body;
    }

    private pipeline({ start, annotations, visibility }: Head): ast.Pipeline {
        this.CONSUME(T.pipeline);
        const name = this.name('the name of the pipeline', 1);
        const body = this.body(start, []);
        return node({ kind: 'Pipeline', start, end: this.end, name, annotations, visibility, body });
    }

    protected readonly segmentDeclaration: Rule<ast.Segment, [Head]> = this.RULE(
        'segmentDeclaration',
        (head = NO_HEAD) => {
            const { start, annotations, visibility } = head;
            this.CONSUME(T.segment);
            const name = this.name('the name of the segment');
            const parameters = this.needParameters();
            const results = this.maybe(1, this.resultList);
            const constraints = this.maybe(2, this.constraintList);
            const body = this.body(start, results?.items ?? []);
            const parts = { parameters, results, constraints, body };
            return node({ kind: 'Segment', start, end: this.end, name, annotations, visibility, ...parts });
        },
    );

    private typeAlias({ start, annotations, visibility }: Head): ast.TypeAlias {
        this.CONSUME(T.typealias);
        const name = this.name('the name of the type alias', 2);
        const type =
            this.expect(T['='], 'A type alias looks like `typealias Names = List<String>`.') && this.needType();
        return node({ kind: 'TypeAlias', start, end: this.end, name, annotations, visibility, type });
    }

    private annotation({ start, annotations, visibility }: Head): ast.Annotation {
        this.CONSUME(T.annotation);
        const name = this.name('the name of the annotation', 3);
        const parameters = this.maybe(1, this.parameterList);
        const constraints = this.maybe(2, this.constraintList);
        const end = this.end;
        return node({ kind: 'Annotation', start, end, name, annotations, visibility, parameters, constraints });
    }

    protected readonly classDeclaration: Rule<ast.Class, [Head]> = this.RULE('classDeclaration', (head = NO_HEAD) => {
        const { start, annotations, visibility } = head;
        this.CONSUME(T.class);
        const name = this.name('the name of the class');
        const typeParameters = this.maybe(1, this.typeParameterList);
        const parameters = this.maybe(2, this.parameterList);
        let parentTypes: ast.TypeNode[] = [];
        this.OPTION(() => {
            this.CONSUME(T.sub);
            parentTypes = this.commaSeparated(this.type);
            if (parentTypes.length === 0) this.expected('the parent class');
        });
        const constraints = this.maybe(3, this.constraintList);
        const body = this.maybe(4, this.classBody);
        const parts = { typeParameters, parameters, parentTypes, constraints, body };
        return node({ kind: 'Class', start, end: this.end, name, annotations, visibility, ...parts });
    });

    protected readonly classBody: Rule<ast.ClassBody> = this.RULE('classBody', () => {
        const opener = this.CONSUME(T['{']);
        const items: ast.ClassMember[] = [];
        this.enter();
        this.MANY({
            GATE: () => this.seekInBody(opener, this.annotatedClassMember, 'a member of the class'),
            DEF: () => {
                const member = this.SUBRULE(this.annotatedClassMember);
                if (member) items.push(member);
            },
        });
        this.close(opener, T['}']);
        return this.leave(node({ kind: 'ClassBody', start: opener.startOffset, end: this.end, items }));
    });

    protected readonly annotatedClassMember: Rule<ast.ClassMember | undefined> = this.RULE(
        'annotatedClassMember',
        () => {
            const head = this.head(true);
            if (this.canStart(this.classMember)) return this.SUBRULE(this.classMember, { ARGS: [head] });
            this.expected('a member of the class', 'Declare a function with `fun`, and an attribute with `attr`.');
            return undefined;
        },
    );

    /** Passes over all that is no member, and says whether one follows in this body. */
    private seekInBody(opener: IToken, member: Rule<unknown>, what: string): boolean {
        while (!this.at(T['}']) && !this.at(T.end)) {
            this.resume();
            if (this.canStart(member)) return true;
            if (!this.closerOf(opener) && this.canStart(this.moduleMember)) return false;
            if (this.at(T[','])) {
                const range = rangeOf(this.next);
                const fix = replacement(range, '', 'Remove `,`');
                this.report(syntaxError('stray-comma', range, 'No comma stands between members.', 'Remove it.', fix));
                this.skipOne();
            } else this.skipJunk(what);
        }
        return false;
    }

    private enum({ start, annotations, visibility }: Head): ast.Enum {
        this.CONSUME(T.enum);
        const name = this.name('the name of the enum', 1);
        const body = this.maybe(1, this.enumBody);
        return node({ kind: 'Enum', start, end: this.end, name, annotations, visibility, body });
    }

    protected readonly enumBody: Rule<ast.EnumBody> = this.RULE('enumBody', () => {
        const opener = this.CONSUME(T['{']);
        const items: ast.EnumVariant[] = [];
        this.MANY({
            GATE: () => this.seekInBody(opener, this.enumVariant, 'a variant of the enum'),
            DEF: () => items.push(this.SUBRULE(this.enumVariant)),
        });
        this.close(opener, T['}']);
        return node({ kind: 'EnumBody', start: opener.startOffset, end: this.end, items });
    });

    protected readonly enumVariant: Rule<ast.EnumVariant> = this.RULE('enumVariant', () => {
        const start = this.start;
        const annotations = this.annotationCalls();
        const name = this.name('the name of a variant');
        const parameters = this.maybe(1, this.parameterList);
        const constraints = this.maybe(2, this.constraintList);
        return node({ kind: 'EnumVariant', start, end: this.end, name, annotations, parameters, constraints });
    });

    protected readonly funDeclaration: Rule<ast.Fun, [Head]> = this.RULE('funDeclaration', (head = NO_HEAD) => {
        const { start, annotations, visibility, isStatic } = head;
        this.CONSUME(T.fun);
        const name = this.name('the name of the function');
        const typeParameters = this.maybe(1, this.typeParameterList);
        const parameters = this.needParameters();
        const results = this.maybe(2, this.resultList);
        const constraints = this.maybe(3, this.constraintList);
        if (this.at(T['{'])) {
            const message = '`fun` declares a function that is written in Python, so it has no body.';
            this.fail(syntaxError('unexpected', rangeOf(this.next), message, 'For code in Safe-DS, write `segment`.'));
            this.skipOne();
        }
        const parts = { isStatic, typeParameters, parameters, results, constraints };
        return node({ kind: 'Fun', start, end: this.end, name, annotations, visibility, ...parts });
    });

    private attribute({ start, annotations, visibility, isStatic }: Head): ast.Attribute {
        this.CONSUME(T.attr);
        const name = this.name('the name of the attribute', 2);
        const type = this.declaredType();
        return node({ kind: 'Attribute', start, end: this.end, name, annotations, visibility, isStatic, type });
    }
}
