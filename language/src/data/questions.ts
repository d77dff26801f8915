/** What the rules and the editor ask about data. */
import { impurityReasonsOf, query, stringOf, variantArgument } from '../semantics';
import type { Checker } from '../semantics';
import { ancestors } from '../syntax';
import type { Argument, Call, Module, Node, Statement } from '../syntax';
import { TRANSFORMERS } from './effects/transformers';
import type { Column, Frame } from './frames';
import { analyse, analysisOf, knownOfPlaceholder } from './interpreter';
import type { Known } from './knowledge';
import type { Finding } from './problems';

/** Looking for a table to complete from must not cost more in a long notebook. */
const MAX_PLACEHOLDERS_SEARCHED = 50;

function isStatement(node: Node): node is Statement {
    return node.kind === 'Assignment' || node.kind === 'ExpressionStatement' || node.kind === 'OutputStatement';
}

function outermostStatementOf(node: Node): Statement | undefined {
    return [...ancestors(node)].findLast(isStatement);
}

/** What is wrong in a segment whatever its arguments are is reported there, and not again at its calls. */
function isReportedAtOrigin(checker: Checker, { origin, problem }: Finding): boolean {
    const statement = origin && outermostStatementOf(origin);
    const isSame = (other: Finding): boolean => other.place === origin && other.problem.kind === problem.kind;
    return statement !== undefined && analysisOf(checker, statement).findings.some(isSame);
}

export const findingsIn = query((checker, module: Module): readonly Finding[] => {
    const bodies = module.members.flatMap((member) =>
        member.kind === 'Pipeline' || member.kind === 'Segment' ? member.body.items : [],
    );
    return [...module.statements, ...bodies]
        .flatMap((statement) => analysisOf(checker, statement).findings)
        .filter((finding) => !isReportedAtOrigin(checker, finding));
});

function knownOf(checker: Checker, node: Node): Known | undefined {
    const statement = outermostStatementOf(node);
    if (!statement) return undefined;
    if (node.kind === 'Placeholder' && node.parent === statement) return knownOfPlaceholder(checker, node, node);
    const parent = node.parent!;
    const subject = parent.kind === 'MemberAccess' && parent.member === node ? parent : node;
    let found: Known | undefined;
    analyse(checker, statement, { value: (expression, known) => (found = expression === subject ? known : found) });
    return found;
}

export interface KnownColumns {
    /** In the table's order. */
    readonly columns: readonly Column[];
    /** Whether there may be others. */
    readonly isOpen: boolean;
}

function columnsIn(known: Known | undefined): KnownColumns | undefined {
    return known && 'frame' in known && known.frame.columns.length > 0 ? known.frame : undefined;
}

/** Of an expression or a placeholder that is a table, a row or a dataset. Undefined if none is known. */
export function columnsOf(checker: Checker, node: Node): KnownColumns | undefined {
    return columnsIn(knownOf(checker, node));
}

function argumentAround(literal: Node): Argument | undefined {
    const holder = literal.parent?.kind === 'ListLiteral' ? literal.parent.parent : literal.parent;
    return holder?.kind === 'Argument' ? holder : undefined;
}

/** The columns that a string may name where it stands. Undefined if no column is expected there, or none is known. */
export function columnsExpectedAt(checker: Checker, literal: Node): KnownColumns | undefined {
    const statement = outermostStatementOf(literal);
    let offered: Frame | undefined;
    if (statement)
        analyse(checker, statement, { offer: (place, frame) => (offered ??= place === literal ? frame : undefined) });
    return offered ? columnsIn({ kind: 'table', frame: offered }) : columnsForTransformer(checker, literal);
}

/** A transformer's selector is written before the table is, so the latest table is the best guess. */
function columnsForTransformer(checker: Checker, literal: Node): KnownColumns | undefined {
    const argument = argumentAround(literal);
    const callee = argument && checker.calleeOf(argument.parent!.parent as Call);
    if (callee?.kind !== 'Class' || !TRANSFORMERS.includes(callee.name.text)) return undefined;
    if (checker.parameterOf(argument!)?.name.text !== 'selector') return undefined;
    for (const find of [...checker.binder.namesInScope(literal, 'value').values()].slice(
        0,
        MAX_PLACEHOLDERS_SEARCHED,
    )) {
        const declaration = find();
        if (declaration?.kind !== 'Placeholder' || outermostStatementOf(declaration) !== declaration.parent) continue;
        const columns = columnsIn(knownOfPlaceholder(checker, declaration, literal));
        if (columns) return columns;
    }
    return undefined;
}

/** Whether a string is the path of a file that is read or written. */
export function expectsPath(checker: Checker, literal: Node): boolean {
    const argument = argumentAround(literal);
    const parameter = argument && checker.parameterOf(argument);
    const callee = parameter?.parent?.parent;
    if (callee?.kind !== 'Fun') return false;
    return impurityReasonsOf(checker, callee).some(
        (reason) =>
            reason.variant.name.text.endsWith('ParameterizedPath') &&
            stringOf(variantArgument(reason, 'parameterName')) === parameter!.name.text,
    );
}
