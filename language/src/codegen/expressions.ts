import { resultsOfCall } from '../semantics';
import type { Expression, IndexedAccess, MapLiteral, MemberAccess, Reference, Template } from '../syntax';
import { instantiate, referToStub, translateCall } from './calls';
import { atLeast, callOf, commaSeparated, NONE, Precedence, primary, simple, standingFor, type Code } from './code';
import type { Context } from './context';
import { translateLambda } from './functions';
import { unlessNull } from './null-safety';
import { translateInfix, translatePrefix } from './operators';
import { literal } from './python';
import { memberOf } from './stubs';

/** Python allows 200 open brackets, and its compiler recurses over an expression. A deeper one is split into lines. */
const MAX_CODE_DEPTH = 60;

/** Code with errors is never run, so what is broken becomes `None`. */
export function translate(expression: Expression, context: Context): Code {
    const code = standingFor({ node: expression }, translateByKind(expression, context));
    return code.depth > MAX_CODE_DEPTH ? context.body.evaluate(code) : code;
}

function translateByKind(expression: Expression, context: Context): Code {
    switch (expression.kind) {
        case 'Literal':
            return literal(expression.value);
        case 'Template':
            return translateTemplate(expression, context);
        case 'ListLiteral':
            return primary('[', commaSeparated(translateAll(expression.items, context)), ']');
        case 'MapLiteral':
            return translateMap(expression, context);
        case 'Reference':
            return translateReference(expression, context);
        case 'This':
            return context.stubCall?.receiver ?? NONE;
        case 'Call':
            return translateCall(expression, context);
        case 'IndexedAccess':
            return translateIndexedAccess(expression, context);
        case 'MemberAccess':
            return translateMemberAccess(expression, context);
        case 'Infix':
            return translateInfix(expression, context);
        case 'Prefix':
            return translatePrefix(expression, context);
        case 'Cast':
        case 'Parenthesized':
            return translate(expression.expression, context);
        case 'ExpressionLambda':
        case 'BlockLambda':
            return translateLambda(expression, context);
        case 'Unknown':
        case 'Missing':
            return NONE;
    }
}

function translateAll(expressions: readonly Expression[], context: Context): Code[] {
    return context.body.inOrder(expressions, (expression) => translate(expression, context));
}

function translateTemplate({ parts }: Template, context: Context): Code {
    if (parts.every((part) => part.kind === 'TemplateText')) return literal(parts.map(({ value }) => value).join(''));
    const codes = context.body.inOrder(
        parts.filter((part) => part.kind !== 'TemplateText' || part.value !== ''),
        (part) => (part.kind === 'TemplateText' ? literal(part.value) : translate(part, context)),
    );
    return callOf(context.program.support('template'), codes);
}

function translateMap({ items }: MapLiteral, context: Context): Code {
    const codes = translateAll(
        items.flatMap(({ key, value }) => [key, value]),
        context,
    );
    const entries = items.map((_, index) => [atLeast(Precedence.Not, codes[2 * index]), ': ', codes[2 * index + 1]]);
    return primary('{', commaSeparated(entries), '}');
}

function translateReference(reference: Reference, context: Context): Code {
    const { program, stubCall } = context;
    const declaration = program.checker.declarationOf(reference);
    switch (declaration?.kind) {
        case 'Parameter':
            return stubCall?.values.get(declaration) ?? simple(program.variableOf(declaration));
        case 'Placeholder':
        case 'LambdaResult':
            return simple(program.variableOf(declaration));
        case 'Segment':
            return program.segment(declaration);
        case 'Class':
        case 'Enum':
        case 'EnumVariant':
        case 'Fun':
        case 'Attribute':
            return referToStub(declaration, { node: reference }, context);
        default:
            return NONE;
    }
}

/** The index is evaluated even if a null-safe access then gives `null`. */
function translateIndexedAccess(access: IndexedAccess, context: Context): Code {
    const { body } = context;
    const [receiver, index] = translateAll([access.receiver, access.index], context);
    const lookUp = (container: Code, key: Code): Code => primary(atLeast(Precedence.Primary, container), '[', key, ']');
    if (!access.isNullSafe) return lookUp(receiver, index);
    const container = body.intoVariable(receiver);
    const key = body.evaluate(index);
    return unlessNull(container, context, () => lookUp(container, key));
}

function translateMemberAccess(access: MemberAccess, context: Context): Code {
    const { program } = context;
    const member = program.checker.declarationOf(access.member);
    const receiver = translate(access.receiver, context);
    if (!member) return NONE;

    if (member.kind === 'Result' || member.kind === 'LambdaResult') {
        const results = resultsOfCall(program.checker, access.receiver);
        const position = results.indexOf(member);
        return results.length > 1 ? primary(atLeast(Precedence.Primary, receiver), `[${position}]`) : receiver;
    }

    const source = { node: access, range: access.member };
    if (member.kind === 'EnumVariant') return instantiate(member, receiver, source, context);
    const read = (owner: Code): Code => memberOf(program, owner, member, source);
    return access.isNullSafe ? unlessNull(receiver, context, read) : read(receiver);
}
