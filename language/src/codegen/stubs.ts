/** How generated code reaches what stubs declare. For a user's stub, the kernel checks each step as it takes it. */
import { membersOfUnion, pythonModuleOf, pythonNameOf, resultsOf, type Checker } from '../semantics';
import type { Declaration, Fun } from '../syntax';
import { atLeast, callOf, Precedence, primary, standingFor, type Code, type Piece, type Source } from './code';
import type { Program } from './program';
import { isIdentifier, quote } from './python';

export function moduleMember(program: Program, stub: Declaration, source: Source): Code {
    const name = pythonNameOf(program.checker, stub);
    return fromModule(program, stub, name, source);
}

/** Something that the Python module of `stub` has. */
export function fromModule(program: Program, stub: Declaration, name: string, source: Source): Code {
    const module = pythonModuleOf(program.checker, stub);
    if (!program.use(stub) && [...module.split('.'), name].every(isIdentifier)) {
        return program.import(module, name, source.node);
    }
    const load = program.callSupport('load', program.builtin('__import__'), quote(module), quote(name));
    return standingFor({ ...source, stub }, load);
}

export function memberOf(program: Program, owner: Code, stub: Declaration, source: Source): Code {
    const name = pythonNameOf(program.checker, stub);
    if (program.use(stub)) return standingFor({ ...source, stub }, program.callSupport('member', owner, quote(name)));
    const access = isIdentifier(name)
        ? primary(atLeast(Precedence.Primary, owner), `.${name}`)
        : callOf(program.builtin('getattr'), [owner, quote(name)]);
    return standingFor(source, access);
}

export function namedArgument(name: string, value: Code): Piece {
    return isIdentifier(name) ? [name, '=', value] : ['**{', quote(name), ': ', value, '}'];
}

export function callStub(program: Program, callee: Code, items: Piece[], stub: Declaration, source: Source): Code {
    if (!program.use(stub)) return standingFor(source, callOf(callee, items));
    return standingFor({ ...source, stub }, callOf(program.support('call'), [callee, ...items]));
}

export function withCheckedResults(program: Program, call: Code, fun: Fun, source: Source): Code {
    const results = resultsOf(fun);
    if (!program.use(fun) || results.length === 0) return call;
    const name = quote(pythonNameOf(program.checker, fun));
    const check =
        results.length > 1
            ? program.callSupport('several_results', call, name, String(results.length))
            : program.callSupport('single_result', call, name, ...allowancesFor(program.checker, results[0]));
    return standingFor({ ...source, stub: fun }, check);
}

/** `None` and a tuple can be one result, if its type admits them. */
function allowancesFor(checker: Checker, result: Declaration): string[] {
    const type = checker.typeOf(result);
    const mayBeList = membersOfUnion(type).some(
        (part) => part.kind === 'variable' || checker.isCore(part, 'Any') || checker.asInstanceOf(part, 'List'),
    );
    return [...(checker.canBeNull(type) ? ['may_be_none=True'] : []), ...(mayBeList ? ['may_be_tuple=True'] : [])];
}
