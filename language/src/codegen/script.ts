import type { Checker } from '../semantics';
import { walk, type Segment, type Statement } from '../syntax';
import { atLeast, BLANK_LINE, Precedence, type Line } from './code';
import { resultCountOf, type Context } from './context';
import { assign, definitionOf } from './functions';
import { openFunction, segmentDefinitions } from './module';
import { Printout, readableNames } from './printer';
import { Program } from './program';
import { commentLines } from './python';

export type ScriptPart =
    | { readonly kind: 'statement'; readonly statement: Statement; readonly isShown: boolean }
    | { readonly kind: 'comment'; readonly text: string; readonly about?: Segment }
    | { readonly kind: 'gap' };

const SCRIPT_MODULE = 'safeds_jupyter.script';

/** A Python script that runs the statements in order. They must be free of errors. */
export function compileScript(checker: Checker, parts: readonly ScriptPart[], heading: string): string {
    const program = new Program(checker, 'script');
    const context = openFunction(program);
    const main = program.builtin('main');
    program.builtin('__name__');
    const start = program.callSupport('start');

    const segmentComments = new Map<Segment, Line[]>();
    for (const part of parts) {
        if (part.kind === 'statement') translateStep(part.statement, part.isShown, context);
        else if (part.kind === 'gap') context.body.define(BLANK_LINE);
        else if (part.about) segmentComments.set(part.about, comment(part.text));
        else for (const line of comment(part.text)) context.body.define(line);
    }
    if (!parts.some(({ kind }) => kind === 'statement')) context.body.step({ pieces: ['pass'] });

    const segments = segmentDefinitions(program, segmentComments);
    const nameOf = readableNames(program.scope, program.reservedWords);
    const otherImports = program.importLines(nameOf, (module) => module !== SCRIPT_MODULE);
    const lines: Line[] = [
        ...comment(heading),
        BLANK_LINE,
        ...program.importLines(nameOf, (module) => module === SCRIPT_MODULE),
        BLANK_LINE,
        { pieces: [start, '  # Makes the Safe-DS library importable.'] },
        ...(otherImports.length > 0 ? [BLANK_LINE] : []),
        ...otherImports,
        ...segments,
        BLANK_LINE,
        BLANK_LINE,
        definitionOf(main, [], context.body),
        BLANK_LINE,
        BLANK_LINE,
        { pieces: ['if __name__ == "__main__":'], body: [{ pieces: [main, '()'] }] },
    ];
    return new Printout(lines, nameOf).text;
}

/** `show` and `complete` do what the kernel does between two statements, which matters only after a call. */
function translateStep(statement: Statement, isShown: boolean, context: Context): void {
    const { program, body } = context;
    const code = context.translate(statement.expression, context);
    const resultCount = resultCountOf(program.checker, statement.expression);
    if (isShown && resultCount > 0) {
        const results = resultCount > 1 ? ['*', atLeast(Precedence.Primary, code)] : code;
        return body.step({ pieces: [program.callSupport('show', results)] });
    }
    const value = hasCall(statement) ? program.callSupport('complete', code) : code;
    if (statement.kind === 'Assignment') assign(statement, value, context);
    else body.step({ pieces: [value] });
}

function hasCall(statement: Statement): boolean {
    let found = false;
    walk(statement, (node) => !(found ||= node.kind === 'Call'));
    return found;
}

function comment(text: string): Line[] {
    return commentLines(text).map((line) => ({ pieces: [line] }));
}
