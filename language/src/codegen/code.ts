/** Python as a tree of text. Variables get their names only when all of it is known, so that none can clash. */
import type { Declaration, Node, Range } from '../syntax';

export class Variable {
    /** `hint` is what a script would like to call it. */
    constructor(readonly hint: string) {}
}

/** The variables of a module, function or lambda. */
export class Scope {
    readonly variables: Variable[] = [];
    readonly children: Scope[] = [];

    declare(variable: Variable): Variable {
        this.variables.push(variable);
        return variable;
    }

    child(): Scope {
        const scope = new Scope();
        this.children.push(scope);
        return scope;
    }
}

/** Python's levels, loosest first. A number ranks below `Primary` because `1.real` does not parse. */
export enum Precedence {
    Lambda,
    Not,
    Comparison,
    Or,
    And,
    Sum,
    Product,
    Unary,
    Number,
    Primary,
}

/** The Safe-DS that some Python stands for, and the user's stub that it relies on. */
export interface Source {
    readonly node: Node;
    readonly range?: Range;
    readonly stub?: Declaration;
}

export type Piece = string | Variable | Code | readonly Piece[];

/** One expression. */
export interface Code {
    readonly pieces: readonly Piece[];
    readonly precedence: Precedence;
    readonly depth: number;
    /** A name or a literal: evaluating it later, twice or never changes nothing. */
    readonly isSimple: boolean;
    readonly source?: Source;
}

export interface Line {
    readonly pieces: readonly Piece[];
    readonly body?: readonly Line[];
    readonly source?: Source;
}

export const NONE = simple('None');
export const BLANK_LINE: Line = { pieces: [] };

export function simple(piece: string | Variable, precedence = Precedence.Primary): Code {
    return { pieces: [piece], precedence, depth: 0, isSimple: true };
}

export function compose(precedence: Precedence, ...pieces: Piece[]): Code {
    return { pieces, precedence, depth: depthOf(pieces) + 1, isSimple: false };
}

export function primary(...pieces: Piece[]): Code {
    return compose(Precedence.Primary, ...pieces);
}

/** In parentheses if it binds more loosely than its place needs. */
export function atLeast(precedence: Precedence, code: Code): Code {
    return code.precedence >= precedence ? code : primary('(', code, ')');
}

export function commaSeparated(items: readonly Piece[]): Piece[] {
    return items.flatMap((item, index) => (index === 0 ? [item] : [', ', item]));
}

export function callOf(callee: Code, items: readonly Piece[]): Code {
    return primary(atLeast(Precedence.Primary, callee), '(', commaSeparated(items), ')');
}

export function tupleOf(items: readonly Piece[]): Code {
    return primary('(', commaSeparated(items), items.length === 1 ? ',)' : ')');
}

/** Marks code that can fail. The innermost mark counts. */
export function standingFor(source: Source, code: Code): Code {
    return code.isSimple || code.source ? code : { ...code, source };
}

export function isVariable(code: Code): boolean {
    return code.isSimple && code.pieces[0] instanceof Variable;
}

function depthOf(piece: Piece): number {
    if (typeof piece === 'string' || piece instanceof Variable) return 0;
    return 'depth' in piece ? piece.depth : piece.reduce((most: number, inner) => Math.max(most, depthOf(inner)), 0);
}
