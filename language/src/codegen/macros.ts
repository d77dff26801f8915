import { pythonModuleOf } from '../semantics';
import type { Fun } from '../syntax';
import { atLeast, NONE, Precedence, primary, type Code, type Piece, type Source } from './code';
import type { Context } from './context';
import { fromModule } from './stubs';

const STRING = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/gs;
const HOLE = /\$([A-Za-z_]\w*)/g;
const DOTTED_NAME = /(?<![\w.$])[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*/g;
const TOKEN = new RegExp(`${STRING.source}|${HOLE.source}|${DOTTED_NAME.source}`, 'gs');

/** With one of these, Python may evaluate a part of the template late, often or never. */
const CONTROL_WORD = /\b(?:if|for|lambda|and|or)\b/;

const OWN_PACKAGE = 'safeds_jupyter.';

/** `values` are the receiver as `this` and the arguments, in the order in which they must be evaluated. */
export function expandMacro(
    fun: Fun,
    macro: string,
    values: ReadonlyMap<string, Code>,
    source: Source,
    context: Context,
): Code {
    const template = macro.trim().replace(/\r\n?/g, '\n');
    const ready = evaluatedOnce(template, values, context);
    const pieces: Piece[] = [];
    let copied = 0;
    for (const { 0: token, index } of template.matchAll(TOKEN)) {
        pieces.push(template.slice(copied, index));
        copied = index + token.length;
        if (token.startsWith('$')) {
            const value = ready.get(token.slice(1)) ?? NONE;
            const standsAlone = /[(,[]\s*$/.test(template.slice(0, index)) && /^\s*[),\]]/.test(template.slice(copied));
            pieces.push(standsAlone ? value : atLeast(Precedence.Primary, value));
        } else if (/^["']/.test(token)) {
            pieces.push(token.split(HOLE).map((part, place) => (place % 2 ? (ready.get(part) ?? NONE) : part)));
            for (const word of token.match(/\w+/g) ?? []) context.program.reservedWords.add(word);
        } else {
            pieces.push(resolveName(token, fun, source, context));
        }
    }
    pieces.push(template.slice(copied));
    return isPrimary(template) ? primary(pieces) : primary('(', pieces, ')');
}

/** Values stay in place if the template uses each just once, in order. Inside its strings only a name may stand. */
function evaluatedOnce(template: string, values: ReadonlyMap<string, Code>, { body }: Context): Map<string, Code> {
    const holesIn = (text: string): string[] => [...text.matchAll(HOLE)].map((match) => match[1]);
    const quoted = new Set(template.match(STRING)?.flatMap(holesIn));
    const pending = (names: Iterable<string>): string =>
        [...names].filter((name) => values.get(name)?.isSimple === false).join();
    const mayStay =
        quoted.size === 0 && !CONTROL_WORD.test(template) && pending(holesIn(template)) === pending(values.keys());
    if (mayStay) return new Map(values);
    return new Map(
        [...values].map(([name, code]) => [name, quoted.has(name) ? body.intoVariable(code) : body.evaluate(code)]),
    );
}

/** A full name from our own package, or from the stub's module, is imported. Any other is left to Python. */
function resolveName(name: string, fun: Fun, source: Source, { program }: Context): Piece {
    if (name.startsWith(OWN_PACKAGE)) {
        const lastDot = name.lastIndexOf('.');
        return program.import(name.slice(0, lastDot), name.slice(lastDot + 1), source.node);
    }
    const prefix = `${pythonModuleOf(program.checker, fun)}.`;
    if (name.startsWith(prefix)) {
        const [member, ...rest] = name.slice(prefix.length).split('.');
        return [fromModule(program, fun, member, source), rest.map((part) => `.${part}`)];
    }
    program.reservedWords.add(name.split('.')[0]);
    return name;
}

/** Whether nothing but names, dots and brackets stands at the outermost level. */
function isPrimary(template: string): boolean {
    let level = 0;
    for (const character of template.replace(STRING, '')) {
        if ('([{'.includes(character)) level++;
        else if (')]}'.includes(character)) level--;
        else if (level === 0 && !/[\w.$]/.test(character)) return false;
    }
    return !/^\d/.test(template);
}
