import { isVariable, simple, Variable, type Code, type Line, type Piece, type Scope, type Source } from './code';

/**
 * The lines of one Python function. An expression that Python cannot say in one piece adds lines before the one that
 * will use it; this class keeps the order of evaluation when it does.
 */
export class Body {
    readonly lines: Line[] = [];
    /** The lines so far that evaluate something, which a definition does not. */
    private steps = 0;

    constructor(readonly scope: Scope) {}

    step(line: Line): void {
        this.lines.push(line);
        this.steps++;
    }

    define(line: Line): void {
        this.lines.push(line);
    }

    assign(target: Piece, code: Code, source: Source | undefined = code.source): void {
        this.step({ pieces: [target, ' = ', code], source });
    }

    temporary(hint = 'value'): Variable {
        return this.scope.declare(new Variable(hint));
    }

    /** Evaluates the code now, so that the result can be used later or more than once. */
    evaluate(code: Code): Code {
        return code.isSimple ? code : this.intoVariable(code);
    }

    intoVariable(code: Code): Code {
        if (isVariable(code)) return code;
        const variable = this.temporary();
        this.assign(variable, code);
        return simple(variable);
    }

    /** If an item needs steps of its own, those before it are evaluated ahead of these steps. */
    inOrder<Item>(items: readonly Item[], translate: (item: Item) => Code): Code[] {
        const codes: Code[] = [];
        let evaluated = 0;
        for (const item of items) {
            const { steps } = this;
            const firstLine = this.lines.length;
            const code = translate(item);
            if (this.steps > steps && evaluated < codes.length) {
                const later = this.lines.splice(firstLine);
                for (; evaluated < codes.length; evaluated++) codes[evaluated] = this.evaluate(codes[evaluated]);
                for (const line of later) this.lines.push(line);
            }
            codes.push(code);
        }
        return codes;
    }
}
