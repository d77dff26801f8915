/** Segments, lambdas and the statements in them. */
import {
    isLambda,
    membersOfUnion,
    parametersOf,
    resultsOf,
    withoutParentheses,
    type Checker,
    type Type,
} from '../semantics';
import type { Assignee, Assignment, Expression, Lambda, Parameter, Segment, Statement } from '../syntax';
import { Body } from './body';
import { callOf, commaSeparated, compose, Precedence, primary, simple, tupleOf } from './code';
import type { Code, Line, Piece, Variable } from './code';
import { resultCountOf, type Context, type Shape } from './context';

/** Translates a value for a place of this type. A callable is given exactly the shape that the place declares. */
export function translateFor(expectedType: () => Type, expression: Expression, context: Context): Code {
    const inner = withoutParentheses(expression);
    if (isLambda(inner)) {
        return translateLambda(inner, context, shapeOfType(expectedType()));
    }
    const code = context.translate(expression, context);
    const actual = inner.kind === 'Literal' ? undefined : shapeOfType(context.program.checker.typeOf(inner));
    const expected = actual && shapeOfType(expectedType());
    return actual && expected ? reshape(code, actual, expected, context.body) : code;
}

export function translateLambda(lambda: Lambda, outer: Context, expected?: Shape): Code {
    const body = new Body(outer.body.scope.child());
    const context = { ...outer, body };
    const parameters = translateParameters(lambda, context);
    const unusedCount = Math.max(0, (expected?.parameters ?? 0) - parameters.length);
    const unusedDefault = parametersOf(lambda).some(({ defaultValue }) => defaultValue) ? '=None' : '';
    parameters.push(...Array.from({ length: unusedCount }, () => [body.temporary('_unused'), unusedDefault]));

    if (lambda.kind === 'BlockLambda') {
        translateBlock(lambda, context, expected?.results);
    } else {
        const result = context.translate(lambda.result, context);
        if (body.lines.length === 0) return lambdaOf(parameters, result);
        body.step({ pieces: ['return ', result], source: { node: lambda.result } });
    }
    const name = outer.body.temporary('function');
    outer.body.define({ ...definitionOf(name, parameters, body), source: { node: lambda } });
    return simple(name);
}

export function translateSegment(segment: Segment, context: Context): Line {
    const parameters = translateParameters(segment, context);
    translateBlock(segment, context);
    return {
        ...definitionOf(context.program.variableOf(segment), parameters, context.body),
        source: { node: segment },
    };
}

export function definitionOf(name: Piece, parameters: readonly Piece[], body: Body): Line {
    return { pieces: ['def ', name, '(', commaSeparated(parameters), '):'], body: body.lines };
}

/** Gives each assignee its result of `code`. */
export function assign({ assignees, expression }: Assignment, code: Code, context: Context): void {
    const length = Math.max(1, resultCountOf(context.program.checker, expression));
    const targets = Array.from({ length }, (_, index) => variableFor(assignees[index], context) ?? '_');
    context.body.assign(commaSeparated(targets), code, { node: expression });
}

/** A default is computed inside the function, where it can use the other parameters and any segment. */
function translateParameters(callable: Segment | Lambda, context: Context): Piece[] {
    const { program, body } = context;
    const parameters = parametersOf(callable);
    for (const parameter of parameters) body.scope.declare(program.variableOf(parameter));
    return parameters.map((parameter) => {
        const variable = program.variableOf(parameter);
        const { defaultValue } = parameter;
        if (!defaultValue) return variable;
        if (callable.kind === 'Segment' && defaultValue.kind === 'Literal') {
            return [variable, '=', context.translate(defaultValue, context)];
        }
        const defaulting = new Body(body.scope);
        defaulting.assign(variable, translateDefault(parameter, defaultValue, { ...context, body: defaulting }));
        body.step({ pieces: ['if ', variable, ' is ', program.support('DEFAULT'), ':'], body: defaulting.lines });
        return [variable, '=', program.support('DEFAULT')];
    });
}

export function translateDefault(parameter: Parameter, defaultValue: Expression, context: Context): Code {
    return translateFor(() => context.program.checker.typeOf(parameter), defaultValue, context);
}

function translateBlock(callable: Segment | Extract<Lambda, { body: unknown }>, context: Context, most?: number): void {
    const { program, body } = context;
    const results = resultsOf(callable).map((result) => body.scope.declare(program.variableOf(result)));
    for (const statement of callable.body.items) translateStatement(statement, context);
    const returned = results.slice(0, most);
    if (returned.length > 0) body.step({ pieces: ['return ', returned.length > 1 ? tupleOf(returned) : returned] });
}

function translateStatement(statement: Statement, context: Context): void {
    const { program, body } = context;
    const source = { node: statement.expression };
    const code = context.translate(statement.expression, context);
    if (statement.kind !== 'Assignment') return body.step({ pieces: [code], source });

    assign(statement, code, context);
    if (program.target !== 'kernel') return;
    for (const assignee of statement.assignees) {
        const variable = isLazy(program.checker, assignee) && receiverOf(assignee, context);
        if (variable) body.assign(variable, program.callSupport('materialize', variable), source);
    }
}

/** The library only plans these, so a fault would show at whichever statement first looks at the data. */
function isLazy(checker: Checker, assignee: Assignee): boolean {
    const type = checker.typeOf(assignee);
    if (type.kind !== 'class' || !checker.binder.isLibrary(type.declaration)) return false;
    return ['Table', 'Column'].includes(type.declaration.name.text);
}

function variableFor(assignee: Assignee | undefined, context: Context): Variable | undefined {
    const variable = assignee && receiverOf(assignee, context);
    return variable && assignee.kind === 'Placeholder' ? context.body.scope.declare(variable) : variable;
}

function receiverOf(assignee: Assignee, { program }: Context): Variable | undefined {
    if (assignee.kind === 'Wildcard') return undefined;
    const declaration = assignee.kind === 'Yield' ? program.checker.declarationOf(assignee) : assignee;
    return declaration && program.variableOf(declaration);
}

function shapeOfType(type: Type): Shape | undefined {
    const signatures = membersOfUnion(type).filter((part) => part.kind === 'callable');
    if (signatures.length !== 1) return undefined;
    return { parameters: signatures[0].parameters.length, results: signatures[0].results.length };
}

/** A callable may take fewer arguments, and give more results, than the place where it is passed. */
function reshape(callable: Code, actual: Shape, expected: Shape, body: Body): Code {
    const hasSpareResults = actual.results > expected.results && expected.results > 0;
    if (actual.parameters >= expected.parameters && !hasSpareResults) return callable;

    const inner = new Body(body.scope.child());
    const parameters = Array.from({ length: expected.parameters }, () => inner.temporary('argument'));
    const call = callOf(body.evaluate(callable), parameters.slice(0, actual.parameters));
    const selection = expected.results === 1 ? '[0]' : `[:${expected.results}]`;
    return lambdaOf(parameters, hasSpareResults ? primary(call, selection) : call);
}

function lambdaOf(parameters: readonly Piece[], result: Code): Code {
    return compose(
        Precedence.Lambda,
        parameters.length > 0 ? 'lambda ' : 'lambda',
        commaSeparated(parameters),
        ': ',
        result,
    );
}
