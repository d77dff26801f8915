/** What may stand at a place in code, judged by the token before it. */
import { columnsOf } from '../../data';
import {
    membersOfUnion,
    nestedTypesOf,
    parametersOf,
    signatureIn,
    stringsAllowedBy,
    type Checker,
    type Type,
} from '../../semantics';
import { ancestors, enclosing, keywords, spellName, spellString } from '../../syntax';
import type { AnnotationCall, ArgumentList, Call, Declaration, Expression, Node, SourceDocument } from '../../syntax';
import { columnKindText } from '../columns';
import { goesOnAfter, type Anchor } from '../cursor';
import { pathOf, typeText } from '../description';
import { substitutionsOfReceiver } from '../hover';
import { parameterAfter } from '../signature-help';
import { declared, plain, type Candidate } from './candidates';

const words = (...texts: readonly string[]): Candidate[] => texts.map((text) => plain('keyword', text));

const valueWords = ['true', 'false', 'null', 'not'];
const notValues = new Set<Node['kind']>(['Annotation', 'Pipeline', 'TypeAlias']);
const memberWords = ['attr', 'fun', 'class', 'enum'];
const topWords = {
    cell: ['segment', 'pipeline', 'typealias', 'from'],
    pipeline: ['pipeline', 'segment', 'typealias', 'package', 'from', 'internal', 'private'],
    stub: [...memberWords, 'annotation', 'typealias', 'package', 'from', 'internal', 'private'],
    mixed: [...memberWords, 'annotation', 'pipeline', 'segment', 'typealias', 'package', 'from', 'internal', 'private'],
};

/** After these comes a new name, which only the author knows. */
const namingWords = new Set<string>([...keywords.declaration, 'package', 'const']);
const namingLists = new Set<Node['kind']>(['ParameterList', 'ResultList', 'TypeParameterList']);

/** The tokens after which a type stands, by the node that they belong to. */
const beforeTypes: Partial<Record<Node['kind'], readonly string[]>> = {
    Parameter: [':'],
    Result: [':'],
    Attribute: [':'],
    TypeArgumentList: ['<', ','],
    TypeArgument: ['='],
    TypeAlias: ['='],
    TypeParameter: ['sub', '='],
    Class: ['sub', ','],
    Cast: ['('],
};

export function candidatesAfter(
    checker: Checker,
    document: SourceDocument,
    anchor: Anchor | undefined,
    offset: number,
): Candidate[] {
    if (!anchor) return atStartOfItem(checker, document, document.module, offset);
    const { text, owner } = anchor;
    const isOnNewLine = /[\r\n]/.test(document.text.slice(anchor.end, offset));

    if (owner.kind === 'Import' && /^(?:from|import|[.,])$/.test(text)) return inImport(checker, owner, anchor);
    if (owner.kind === 'Import' && anchor.end === owner.packageName.end) return words('import');
    if (text === '.') return afterDot(checker, owner);
    if (text === '@') return inScope(checker, owner, 'annotation');
    if (text === 'yield') return owner.kind === 'Yield' ? resultsOfSegment(checker, owner) : [];
    if (beforeTypes[owner.kind]?.includes(text))
        return [...inScope(checker, owner, 'type'), ...words(...keywords.type)];
    if (namingWords.has(text) || text === 'as' || owner.kind === 'Placeholder') return [];
    if (namingLists.has(owner.kind) && !/^[)>]$/.test(text)) return [];
    if (owner.kind === 'ArgumentList' && text !== ')') return inArguments(checker, owner, anchor);
    if (owner.kind === 'Argument')
        return [...fitting(checker, checker.expectedTypeOf(owner)), ...values(checker, owner)];
    if (owner.kind === 'IndexedAccess' && text === '[')
        return [...cellsOf(checker, owner.receiver), ...values(checker, owner)];

    const awaitsValue = /^(?:out|and|or|not|else)$|[-+*/%=<>([{,:]$/.test(text) && !/^"/.test(text);
    const opensBody = text === '{' && /^(?:Block|ClassBody|EnumBody)$/.test(owner.kind);
    const endsHead = owner.kind === 'Import' || owner.kind === 'TypeArgumentList' || owner.kind === 'TypeParameterList';
    if (awaitsValue && !opensBody && !endsHead) {
        return values(checker, owner.kind === 'ExpressionLambda' ? owner.result : owner);
    }

    const holders = [owner, ...ancestors(owner)];
    const isAfterValue = holders.some((node) => 'expression' in node) && text !== ';' && !opensBody;
    if (isAfterValue && !isOnNewLine) return words('and', 'or', 'as');
    const body = holders.find((node) => /^(?:Block|ClassBody|EnumBody)$/.test(node.kind) && goesOnAfter(node, anchor));
    return atStartOfItem(checker, document, body ?? document.module, offset);
}

function atStartOfItem(checker: Checker, document: SourceDocument, body: Node, offset: number): Candidate[] {
    if (body.kind === 'EnumBody') return [];
    if (body.kind === 'ClassBody') return words(...memberWords, 'static');
    if (body.kind === 'Module' && document.kind !== 'cell') return words(...topWords[document.kind]);
    const mayYield = body.parent?.kind === 'Segment' || body.parent?.kind === 'BlockLambda';
    const declarations = body.kind === 'Module' ? topWords.cell : [];
    return [...words('val', mayYield ? 'yield' : 'out'), ...values(checker, body, offset), ...words(...declarations)];
}

function inScope(checker: Checker, node: Node, meaning: 'value' | 'type' | 'annotation', offset?: number): Candidate[] {
    return [...checker.binder.namesInScope(node, meaning, offset)].map(([name, find]) => declared(checker, name, find));
}

function values(checker: Checker, node: Node, offset?: number): Candidate[] {
    const names = [...checker.binder.namesInScope(node, 'value', offset)].map(([name, find]) =>
        declared(checker, name, () => {
            const found = find();
            return found && notValues.has(found.kind) ? undefined : found;
        }),
    );
    return [...names, ...words(...valueWords)];
}

/** What may follow `row[`. */
function cellsOf(checker: Checker, row: Expression): Candidate[] {
    const columns = checker.isCore(checker.typeOf(row), 'Row') ? (columnsOf(checker, row)?.columns ?? []) : [];
    return columns
        .filter(({ isPrefix }) => !isPrefix)
        .map((column) => plain('column', column.name, spellString(column.name), columnKindText(column)));
}

function afterDot(checker: Checker, owner: Node): Candidate[] {
    if (owner.kind !== 'MemberAccess' && owner.kind !== 'MemberType') return [];
    const type = checker.typeOf(owner.receiver);
    const substitutions = substitutionsOfReceiver(checker, owner.receiver);
    const members = owner.kind === 'MemberAccess' ? [...checker.membersOf(type).values()] : nestedTypesOf(type);
    return [...members, ...resultsByName(checker, owner.receiver)]
        .sort((a, b) => (a.name.text < b.name.text ? -1 : 1))
        .map((member) => declared(checker, member.name.text, () => member, substitutions));
}

/** `f().result` */
function resultsByName(checker: Checker, receiver: Node): Declaration[] {
    const type = checker.typeOf(receiver);
    return type.kind === 'tuple' ? type.entries.flatMap(({ declaration }) => declaration ?? []) : [];
}

function resultsOfSegment(checker: Checker, node: Node): Candidate[] {
    const results = enclosing(node, 'Segment')?.results?.items ?? [];
    return results.map((result) => declared(checker, result.name.text, () => result));
}

function inArguments(checker: Checker, list: ArgumentList, anchor: Anchor): Candidate[] {
    const callee = checker.calleeOf(list.parent as Call | AnnotationCall);
    if (!callee) return values(checker, list);

    const settled = list.items.filter(({ start, target }) => start < anchor.start || target);
    const given = new Set(settled.map((argument) => checker.parameterOf(argument)));
    const named = parametersOf(callee)
        .filter((parameter) => !given.has(parameter))
        .map((parameter) => {
            const { text } = parameter.name;
            return plain('argument', text, `${spellName(text)} = `, typeText(checker, parameter));
        });
    if (settled.some(({ start, target }) => start < anchor.start && target)) return named;
    const parameter = parameterAfter(checker, callee, list, anchor);
    return [...(parameter ? fitting(checker, checker.typeOf(parameter)) : []), ...named, ...values(checker, list)];
}

/** The few values that a place of this type takes, or the start of the lambda that it needs. */
function fitting(checker: Checker, type: Type): Candidate[] {
    const names = signatureIn(type)?.parameters.map(({ name }) => spellName(name));
    const lambda = names && `(${names.join(', ')}) -> `;
    return [
        ...(lambda ? [plain('value', lambda.trim(), lambda)] : []),
        ...(checker.isCore(type, 'Boolean') ? words('true', 'false') : []),
        ...stringsAllowedBy(type).map((text) => plain('value', text, spellString(text))),
        ...membersOfUnion(type).flatMap(variantsOf),
    ];
}

/** Each is found by its own name as well as by the path that leads to it. */
function variantsOf(type: Type): Candidate[] {
    if (type.kind !== 'enum') return [];
    return (type.declaration.body?.items ?? []).flatMap((variant) => {
        const byPath = plain('variant', pathOf(variant), pathOf(variant), type.declaration.name.text);
        return [byPath, { ...byPath, name: variant.name.text }];
    });
}

function inImport(checker: Checker, owner: Extract<Node, { kind: 'Import' }>, anchor: Anchor): Candidate[] {
    const { binder } = checker;
    if (anchor.text === 'import' || anchor.text === ',') {
        const names = binder.namesInPackage(owner, owner.packageName.text);
        return [...names].map(([name, find]) => declared(checker, name, find));
    }
    const { text } = binder.documentOf(owner);
    const typed = text
        .slice(owner.packageName.start, Math.max(anchor.end, owner.packageName.start))
        .replace(/[\s^]/g, '');
    return binder
        .packageNames()
        .filter((name) => name.startsWith(typed))
        .map((name) => name.slice(typed.length))
        .map((rest) => plain('package', rest, rest.split('.').map(spellName).join('.')));
}
