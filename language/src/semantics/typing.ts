import type { Assignment, Callable, Declaration, LiteralType, NamedType, Node, Parameter } from '../syntax';
import { isLambda, parametersOf, resultsOf, typeParametersOf } from './callables';
import type { Checker } from './checker';
import { literalType, unionOf } from './construction';
import { typeOfExpression, typeOfResultAt } from './expressions';
import { instanceOf } from './hierarchy';
import { contextOf } from './inference';
import { query, statementQuery } from './queries';
import { sizeLimit } from './sizes';
import { OPAQUE_TYPE, partsOf, UNKNOWN_TYPE } from './types';
import type { Entry, Signature, Type } from './types';

/** Far more than any type that someone writes. A larger one is treated as unknown. */
const isOversized = sizeLimit(partsOf, 10_000);

export const typeOf = query((checker, node: Node): Type => {
    const type = computeType(checker, node);
    return isOversized(type) ? OPAQUE_TYPE : type;
}, UNKNOWN_TYPE);

const typeOfStatement = statementQuery((checker, { expression }) => typeOf(checker, expression));

function computeType(checker: Checker, node: Node): Type {
    switch (node.kind) {
        case 'Class':
        case 'Enum':
        case 'EnumVariant':
        case 'TypeParameter':
            return instanceOf(checker, node);
        case 'Annotation':
        case 'Fun':
        case 'Segment':
        case 'CallableType':
        case 'ExpressionLambda':
        case 'BlockLambda':
            return signatureOfCallable(checker, node);
        case 'Attribute':
        case 'Result':
        case 'TypeAlias':
        case 'TypeArgument':
            return node.type ? typeOf(checker, node.type) : UNKNOWN_TYPE;
        case 'Parameter':
            return node.type ? typeOf(checker, node.type) : typeFromContext(checker, node);
        case 'Placeholder':
        case 'LambdaResult':
        case 'Yield':
        case 'Wildcard': {
            const assignment = node.parent as Assignment;
            return typeOfResultAt(checker, typeOfStatement(checker, assignment), assignment.assignees.indexOf(node));
        }
        case 'Argument':
            return typeOf(checker, node.value);
        case 'NamedType':
            return typeNamedBy(checker, node);
        case 'UnknownType':
            return OPAQUE_TYPE;
        case 'MemberType':
            return typeOf(checker, node.member);
        case 'LiteralType':
            return typeOfLiterals(checker, node);
        case 'UnionType': {
            const members = node.typeArguments.items.map((item) => typeOf(checker, item));
            return unionOf(checker, members);
        }
        case 'Literal':
        case 'Template':
        case 'ListLiteral':
        case 'MapLiteral':
        case 'Reference':
        case 'This':
        case 'Unknown':
        case 'Call':
        case 'IndexedAccess':
        case 'MemberAccess':
        case 'Infix':
        case 'Prefix':
        case 'Cast':
        case 'Parenthesized':
            return typeOfExpression(checker, node);
        default:
            return UNKNOWN_TYPE;
    }
}

function signatureOfCallable(checker: Checker, callable: Callable): Signature {
    const entryOf = (declaration: Declaration): Entry => ({
        name: declaration.name.text,
        declaration,
        type: typeOf(checker, declaration),
    });
    const parameters = parametersOf(callable).map(entryOf);
    const results =
        callable.kind === 'ExpressionLambda'
            ? [{ name: 'result', declaration: undefined, type: typeOf(checker, callable.result) }]
            : resultsOf(callable).map(entryOf);
    return { kind: 'callable', callable, parameters, results };
}

function typeFromContext(checker: Checker, parameter: Parameter): Type {
    const lambda = parameter.parent!.parent!;
    if (!isLambda(lambda)) return UNKNOWN_TYPE;
    return contextOf(checker, lambda)?.parameters[lambda.parameters.items.indexOf(parameter)]?.type ?? UNKNOWN_TYPE;
}

function typeOfLiterals(checker: Checker, { literals }: LiteralType): Type {
    const values = literals.map((literal) => checker.constantOf(literal));
    const scalars = values.flatMap((value) => (value.kind === 'scalar' ? [value.value] : []));
    return scalars.length === values.length ? literalType(checker, scalars) : UNKNOWN_TYPE;
}

function typeNamedBy(checker: Checker, node: NamedType): Type {
    const declaration = checker.declarationOf(node);
    let type = declaration ? typeOf(checker, declaration) : UNKNOWN_TYPE;
    if (type.kind === 'class' && declaration?.kind === 'Class' && declaration.typeParameters) {
        const written = node.typeArguments?.items ?? [];
        const firstNamed = written.findIndex((item) => item.target);
        const positional = firstNamed < 0 ? written : written.slice(0, firstNamed);
        const substitutions = new Map(type.substitutions);
        typeParametersOf(declaration).forEach((parameter, index) => {
            const argument = positional[index] ?? written.find((item) => item.target?.text === parameter.name.text);
            const fallback = (): Type =>
                parameter.defaultType
                    ? checker.substitute(typeOf(checker, parameter.defaultType), substitutions)
                    : UNKNOWN_TYPE;
            substitutions.set(parameter, argument ? typeOf(checker, argument) : fallback());
        });
        type = { ...type, substitutions };
    }
    return node.isNullable ? checker.withNullability(type, true) : type;
}
