import { purityOf } from '../flow';
import { isRequired, parametersOf, pythonMacroOf, pythonNameOf, withoutParentheses } from '../semantics';
import { walk } from '../syntax';
import type { Argument, Call, Callable, Class, Declaration, EnumVariant, Expression, Fun, Parameter } from '../syntax';
import { callOf, NONE, standingFor, type Code, type Piece, type Source } from './code';
import { shapeOf, type Context } from './context';
import { translateDefault, translateFor } from './functions';
import { expandMacro } from './macros';
import { unlessNull } from './null-safety';
import { callStub, memberOf, moduleMember, namedArgument, withCheckedResults } from './stubs';

type Stub = Fun | Class | EnumVariant;

/** In the order written. */
type Arguments = ReadonlyMap<Parameter, Argument>;

export function translateCall(call: Call, context: Context): Code {
    const { checker } = context.program;
    const callee = checker.calleeOf(call);
    if (!callee || callee.kind === 'Annotation') return NONE;

    const receiver = withoutParentheses(call.receiver);
    const access = receiver.kind === 'MemberAccess' ? receiver : undefined;
    // In a chain of calls, the place of one starts at its name.
    const source = { node: call, range: access && { start: access.member.start, end: call.end } };
    const given = checker.argumentsOf(call);
    const { results } = shapeOf(callee);

    if (callee.kind === 'Fun' || callee.kind === 'Class' || callee.kind === 'EnumVariant') {
        const invoke = (owner: Code | undefined, inner: Context): Code =>
            invokeStub(callee, owner, given, source, inner);
        if (!access) return invoke(implicitOwner(callee, source, context), context);
        if (needsNoOwner(callee, context)) return invoke(undefined, context);
        const owner = context.translate(access.receiver, context);
        return access.isNullSafe ? unlessNull(owner, context, invoke, results) : invoke(owner, context);
    }

    const invoke = (target: Code, inner: Context): Code => standingFor(source, invokeOwn(callee, target, given, inner));
    const target = context.translate(receiver, context);
    return call.isNullSafe ? unlessNull(target, context, invoke, results) : invoke(target, context);
}

/** A variant is always a call, also where Safe-DS leaves out the parentheses. */
export function instantiate(variant: EnumVariant, owner: Code | undefined, source: Source, context: Context): Code {
    return invokeStub(variant, owner, new Map(), source, context);
}

/** What a stub's name alone stands for. */
export function referToStub(stub: Declaration, source: Source, context: Context): Code {
    const owner = implicitOwner(stub, source, context);
    if (stub.kind === 'EnumVariant') return instantiate(stub, owner, source, context);
    return owner ? memberOf(context.program, owner, stub, source) : moduleMember(context.program, stub, source);
}

/** Inside a class or an enum, a default value can name a member without its owner. */
function implicitOwner(stub: Declaration, source: Source, context: Context): Code | undefined {
    const owner = stub.parent?.parent;
    if ((owner?.kind !== 'Class' && owner?.kind !== 'Enum') || needsNoOwner(stub, context)) return undefined;
    const isOfInstance = (stub.kind === 'Fun' || stub.kind === 'Attribute') && !stub.isStatic;
    return isOfInstance ? context.stubCall?.receiver : referToStub(owner, source, context);
}

/** The class of a static macro need not exist in Python. */
function needsNoOwner(stub: Declaration, { program }: Context): boolean {
    return stub.kind === 'Fun' && stub.isStatic && pythonMacroOf(program.checker, stub) !== undefined;
}

/** Calls a segment, a lambda or a parameter. Only a segment's Python parameters are known by name. */
function invokeOwn(callee: Callable, target: Code, given: Arguments, context: Context): Code {
    const { program } = context;
    const parameters = parametersOf(callee);
    const isNamed = (parameter: Parameter): boolean => callee.kind === 'Segment' && isOptional(parameter);
    const operands = evaluateOperands(target, given, context);
    const { receiver = target, values } = keepOrder(operands, inPythonOrder(parameters, given, isNamed), context);

    const positional = parameters.filter((parameter) => !isNamed(parameter));
    const passed = positional.slice(0, positional.findLastIndex((parameter) => values.has(parameter)) + 1);
    return callOf(receiver, [
        ...passed.map((parameter) => values.get(parameter) ?? program.support('DEFAULT')),
        ...[...values].flatMap(([parameter, value]): Piece[] =>
            isNamed(parameter) ? [[program.variableOf(parameter), '=', value]] : [],
        ),
    ]);
}

function invokeStub(stub: Stub, owner: Code | undefined, given: Arguments, source: Source, context: Context): Code {
    const { program } = context;
    const { checker } = program;
    const parameters = parametersOf(stub);
    const macro = stub.kind === 'Fun' ? pythonMacroOf(checker, stub) : undefined;

    let operands = withReadsNoted(stub, evaluateOperands(owner, given, context), context);
    if (macro === undefined) operands = keepOrder(operands, inPythonOrder(parameters, given, isOptional), context);
    const { receiver, values } = withDefaults(parameters, operands, context);

    let call: Code;
    if (stub.kind === 'Fun' && macro !== undefined) {
        const named = [...values].map(([parameter, value]) => [parameter.name.text, value] as const);
        const holes = new Map(receiver ? [['this', receiver], ...named] : named);
        call = standingFor(source, expandMacro(stub, macro, holes, source, context));
    } else {
        const callee = receiver ? memberOf(program, receiver, stub, source) : moduleMember(program, stub, source);
        const required = parameters.filter(isRequired);
        const optional = [...values].filter(([parameter]) => isOptional(parameter));
        const items = [
            ...required.map((parameter) => values.get(parameter) ?? NONE),
            ...optional.map(([parameter, value]) => namedArgument(pythonNameOf(checker, parameter), value)),
        ];
        call = callStub(program, callee, items, stub, source);
    }
    return stub.kind === 'Fun' ? withCheckedResults(program, call, stub, source) : call;
}

/** What a call evaluates before it calls, in that order. */
interface Operands {
    readonly receiver: Code | undefined;
    readonly values: ReadonlyMap<Parameter, Code>;
}

function evaluateOperands(receiver: Code | undefined, given: Arguments, context: Context): Operands {
    const { checker } = context.program;
    return extend({ receiver, values: new Map() }, [...given.keys()], context, (parameter) => {
        const argument = given.get(parameter);
        return argument ? translateFor(() => checker.expectedTypeOf(argument), argument.value, context) : NONE;
    });
}

/** Adds values for more parameters, which are evaluated after the present ones. */
function extend(
    { receiver, values }: Operands,
    more: readonly Parameter[],
    { body }: Context,
    translate: (parameter: Parameter) => Code,
): Operands {
    const parameters = [...values.keys(), ...more];
    const [first, ...rest] = body.inOrder([undefined, ...parameters], (parameter) =>
        parameter ? (values.get(parameter) ?? translate(parameter)) : (receiver ?? NONE),
    );
    return { receiver: receiver && first, values: new Map(rest.map((code, index) => [parameters[index], code])) };
}

function inPythonOrder(all: readonly Parameter[], given: Arguments, isNamed: (p: Parameter) => boolean): Parameter[] {
    return [...all.filter((p) => given.has(p) && !isNamed(p)), ...[...given.keys()].filter(isNamed)];
}

/** Python evaluates arguments as they stand in its call. If that is not how they were written, they go first. */
function keepOrder(operands: Operands, pythonOrder: readonly Parameter[], context: Context): Operands {
    const matters = (parameter: Parameter): boolean => operands.values.get(parameter)?.isSimple === false;
    const written = [...operands.values.keys()].filter(matters);
    const isKept = pythonOrder.filter(matters).every((parameter, index) => parameter === written[index]);
    return isKept ? operands : evaluated(operands, context);
}

function evaluated({ receiver, values }: Operands, { body }: Context): Operands {
    return {
        receiver: receiver && body.evaluate(receiver),
        values: new Map([...values].map(([parameter, value]) => [parameter, body.evaluate(value)])),
    };
}

/** Python gets the stub's defaults, not its own, unless the stub says that they are `unknown`. */
function withDefaults(parameters: readonly Parameter[], given: Operands, context: Context): Operands {
    const outer = context.stubCall?.defaulting ?? [];
    let operands = given;
    for (const parameter of parameters) {
        const { defaultValue } = parameter;
        if (!defaultValue || operands.values.has(parameter) || outer.includes(parameter)) continue;
        if (withoutParentheses(defaultValue).kind === 'Unknown') continue;
        if (usesOperands(defaultValue, parameters, context)) operands = evaluated(operands, context);
        const inner = { ...context, stubCall: { ...operands, defaulting: [...outer, parameter] } };
        operands = extend(operands, [parameter], context, () => translateDefault(parameter, defaultValue, inner));
    }
    return operands;
}

function usesOperands(defaultValue: Expression, parameters: readonly Declaration[], { program }: Context): boolean {
    let uses = false;
    walk(defaultValue, (node) => {
        const declaration = node.kind === 'Reference' && program.checker.declarationOf(node);
        const isMember = declaration && (declaration.kind === 'Fun' || declaration.kind === 'Attribute');
        uses ||= node.kind === 'This' || Boolean(isMember || (declaration && parameters.includes(declaration)));
    });
    return uses;
}

/** Tells the runner which file is read, where the compiler may not know it. */
function withReadsNoted(stub: Stub, { receiver, values }: Operands, { program }: Context): Operands {
    if (stub.kind !== 'Fun' || program.target !== 'kernel') return { receiver, values };
    const noted = new Map(values);
    for (const reason of purityOf(program.checker, stub)) {
        if (reason.kind !== 'read' || !reason.parameter) continue;
        const path = values.get(reason.parameter);
        if (path) noted.set(reason.parameter, program.callSupport('note_read', path));
    }
    return { receiver, values: noted };
}

function isOptional(parameter: Parameter): boolean {
    return !isRequired(parameter);
}
