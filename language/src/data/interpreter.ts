/** Runs a statement on what is known of its values, following calls of segments and lambdas. */
import { statementOf } from '../binding';
import { parametersOf, query, resultsOf, scalar, statementQuery, withoutParentheses } from '../semantics';
import type { Checker, Value } from '../semantics';
import { enclosing } from '../syntax';
import type {
    Argument,
    Assignment,
    Attribute,
    Call,
    Class,
    Declaration,
    Expression,
    Fun,
    IndexedAccess,
    Infix,
    MemberAccess,
    Node,
    Parameter,
    Placeholder,
    Reference,
    Statement,
} from '../syntax';
import { combineCells, negateCell } from './effects/cells';
import { factsOf } from './facts';
import { Findings } from './findings';
import { unknownFrame, withFacts } from './frames';
import type { Frame } from './frames';
import { elementAt, frameOf, resultAt, scalarOf, selectionOf, table, UNKNOWN } from './knowledge';
import type { Known, Scope } from './knowledge';
import { operationOf } from './lookup';
import { OPERATIONS } from './operations';
import type { Finding } from './problems';
import { checkMentions } from './use';
import type { Operation, Use } from './use';
import { mayBeWrittenBefore } from './writes';

/** Segments that each call the next twice take exponential time. Past this many nodes, calls are not followed. */
const MAX_FOLLOWED_NODES = 5000;
/** Ends recursion, which is an error, long before the stack is full. */
const MAX_FOLLOWED_DEPTH = 200;

/** Lets the editor see what the checks see. */
export interface Watcher {
    value?(expression: Expression, known: Known): void;
    offer?(place: Node, frame: Frame): void;
}

interface Analysis {
    /** One for each assignee. */
    readonly assigned: readonly Known[];
    readonly findings: readonly Finding[];
}

export function analyse(checker: Checker, statement: Statement, watcher: Watcher = {}): Analysis {
    const interpreter = new Interpreter(checker, statement, watcher);
    const assigned = interpreter.execute(statement, undefined);
    return { assigned, findings: interpreter.findings.all() };
}

/** For the statements of a cell, a pipeline or a segment, but not of a lambda. */
export const analysisOf = statementQuery((checker, statement) => analyse(checker, statement));

/** An unknown table is still one table: it has the same rows wherever it is used. */
function orSomeTable(checker: Checker, known: Known, declaration: Node): Known {
    if (known.kind !== 'unknown') return known;
    const type = checker.typeOf(declaration);
    return checker.isCore(type, 'Table') && !checker.canBeNull(type) ? table(unknownFrame()) : known;
}

const knownOfOpenParameter = query((checker, parameter: Parameter) => orSomeTable(checker, UNKNOWN, parameter));

/** What is predicted, corrected by the real value if `reader` stands in another cell. */
export function knownOfPlaceholder(checker: Checker, placeholder: Placeholder, reader: Node): Known {
    const assignment = statementOf(placeholder) as Assignment;
    const predicted = analysisOf(checker, assignment).assigned[assignment.assignees.indexOf(placeholder)]!;
    const facts = reader.module === placeholder.module ? undefined : factsOf(checker).value(reader, placeholder);
    if (facts === 'outdated') return UNKNOWN;
    return facts && predicted.kind === 'table' ? table(withFacts(predicted.frame, facts)) : predicted;
}

function knownOfValue(value: Value, place: Node): Known {
    if (value.kind === 'scalar') return { kind: 'scalar', value: value.value, place };
    if (value.kind === 'list') return { kind: 'list', items: value.items.map((item) => knownOfValue(item, place)) };
    return value.kind === 'variant' ? { kind: 'variant', name: value.variant.name.text } : UNKNOWN;
}

/** By the name of a parameter. One that is left to its default has no place. */
interface Given {
    readonly known: Map<string, Known>;
    readonly places: Map<string, Node>;
}

const nothingGiven = (): Given => ({ known: new Map(), places: new Map() });

class Interpreter {
    readonly findings: Findings;
    private followedNodes = 0;
    private depth = 0;

    constructor(
        private readonly checker: Checker,
        private readonly statement: Statement,
        private readonly watcher: Watcher,
    ) {
        this.findings = new Findings(statement);
    }

    execute(statement: Statement, scope: Scope | undefined): Known[] {
        const known = this.evaluate(statement.expression, scope);
        const assignees = statement.kind === 'Assignment' ? statement.assignees : [];
        return assignees.map((assignee, index) => orSomeTable(this.checker, resultAt(known, index), assignee));
    }

    private evaluate(node: Expression, scope: Scope | undefined): Known {
        if (scope && (++this.followedNodes > MAX_FOLLOWED_NODES || this.depth > MAX_FOLLOWED_DEPTH)) return UNKNOWN;
        if (scope) this.depth++;
        const known = this.compute(node, scope);
        if (scope) this.depth--;
        this.watcher.value?.(node, known);
        return known;
    }

    private compute(node: Expression, scope: Scope | undefined): Known {
        switch (node.kind) {
            case 'Literal':
                return { kind: 'scalar', value: node.value, place: node };
            case 'ListLiteral':
                return { kind: 'list', items: node.items.map((item) => this.evaluate(item, scope)) };
            case 'MapLiteral': {
                const pairs = node.items.map(
                    ({ key, value }) => [this.evaluate(key, scope), this.evaluate(value, scope)] as const,
                );
                return { kind: 'map', entries: pairs };
            }
            case 'Template':
                for (const part of node.parts) if (part.kind !== 'TemplateText') this.evaluate(part, scope);
                return this.constant(node, scope);
            case 'Reference':
                return this.ofReference(node, scope);
            case 'Call':
                return this.ofCall(node, scope);
            case 'MemberAccess':
                return this.ofMemberAccess(node, scope);
            case 'IndexedAccess':
                return this.ofIndexedAccess(node, scope);
            case 'Infix':
                return this.ofInfix(node, scope);
            case 'Prefix': {
                const operand = this.evaluate(node.operand, scope);
                return operand.kind === 'cell' ? negateCell(node.operator, operand, node) : this.constant(node, scope);
            }
            case 'Cast':
            case 'Parenthesized':
                return this.evaluate(node.expression, scope);
            case 'ExpressionLambda':
            case 'BlockLambda':
                return { kind: 'closure', callable: node, scope };
            default:
                return UNKNOWN;
        }
    }

    private constant(node: Expression, scope: Scope | undefined): Known {
        const value = this.checker.constantOf(node, scope?.constants);
        return value.kind === 'list' ? UNKNOWN : knownOfValue(value, node);
    }

    private ofReference(reference: Reference, scope: Scope | undefined): Known {
        const target = this.checker.declarationOf(reference);
        for (let current = scope; current && target; current = current.outer) {
            const known = current.known.get(target);
            if (known) return known;
        }
        if (target?.kind === 'Segment') return { kind: 'closure', callable: target, scope: undefined };
        if (target?.kind === 'Parameter') return knownOfOpenParameter(this.checker, target);
        return target?.kind === 'Placeholder' ? knownOfPlaceholder(this.checker, target, reference) : UNKNOWN;
    }

    private ofInfix(node: Infix, scope: Scope | undefined): Known {
        const before = this.findings.count;
        const [left, right] = [this.evaluate(node.left, scope), this.evaluate(node.right, scope)];
        const isIdentity = node.operator === '===' || node.operator === '!==';
        if (isIdentity || node.operator === '?:') this.findings.excuseSince(before);
        if (node.operator === '?:') return scalarOf(left) === null ? right : left;
        const isOnCells = (left.kind === 'cell' || right.kind === 'cell') && !isIdentity;
        return isOnCells ? combineCells(node.operator, left, right, node) : this.constant(node, scope);
    }

    /** What is done with a list or a map does not look at the tables in it. */
    private ofReceiver(node: Expression, scope: Scope | undefined): Known {
        const before = this.findings.count;
        const known = this.evaluate(node, scope);
        if (known.kind === 'list' || known.kind === 'map') this.findings.excuseSince(before);
        return known;
    }

    private ofIndexedAccess(node: IndexedAccess, scope: Scope | undefined): Known {
        const [receiver, index] = [this.ofReceiver(node.receiver, scope), this.evaluate(node.index, scope)];
        if (receiver.kind === 'list' || receiver.kind === 'map') return elementAt(receiver, index);
        if (!this.checker.asInstanceOf(this.checker.typeOf(node.receiver), 'Row')) return this.constant(node, scope);
        const given = nothingGiven();
        given.known.set('name', index);
        given.places.set('name', node.index);
        return this.apply(OPERATIONS['Row.getCell']!, { name: 'getCell', place: node, whole: node }, receiver, given);
    }

    private ofMemberAccess(node: MemberAccess, scope: Scope | undefined): Known {
        const receiver = this.evaluate(node.receiver, scope);
        const member = this.checker.declarationOf(node.member);
        if (member?.kind === 'Result' || member?.kind === 'LambdaResult') {
            return resultAt(receiver, resultsOf(this.checker.calleeOf(node.receiver as Call)).indexOf(member));
        }
        if (member?.kind !== 'Attribute') return this.constant(node, scope);
        return this.ofLibrary(member, node.member, node, receiver, nothingGiven());
    }

    private ofCall(call: Call, scope: Scope | undefined): Known {
        const { checker } = this;
        const callee = checker.calleeOf(call);
        const target = withoutParentheses(call.receiver);
        const isMethod = target.kind === 'MemberAccess' && callee?.kind === 'Fun';
        const receiver = this.ofReceiver(isMethod ? target.receiver : target, scope);
        // A null-safe call on something unknown may be skipped, with its arguments.
        const isNullSafe = call.isNullSafe || (isMethod && target.isNullSafe);
        if (isNullSafe && (receiver.kind === 'unknown' || receiver.kind === 'scalar')) return UNKNOWN;

        const values = new Map<Argument, Known>();
        for (const item of call.arguments.items) values.set(item, this.evaluate(item.value, scope));
        const written = checker.argumentsOf(call);
        const place = target.kind === 'MemberAccess' ? target.member : target;
        if (callee?.kind === 'EnumVariant') return receiver;
        if (callee?.kind !== 'Fun' && callee?.kind !== 'Class') {
            const inOrder = parametersOf(callee).map((parameter) => values.get(written.get(parameter)!));
            return this.invoke(receiver, inOrder, place);
        }
        const given = nothingGiven();
        for (const parameter of parametersOf(callee)) {
            const argument = written.get(parameter);
            given.known.set(parameter.name.text, argument ? values.get(argument)! : this.defaultOf(parameter, place));
            if (argument) given.places.set(parameter.name.text, argument.value);
        }
        return this.ofLibrary(callee, place, call, receiver, given);
    }

    private defaultOf({ defaultValue }: Parameter, place: Node): Known {
        return defaultValue ? knownOfValue(this.checker.constantOf(defaultValue), place) : UNKNOWN;
    }

    private ofLibrary(
        declaration: Fun | Class | Attribute,
        place: Node,
        whole: Expression,
        receiver: Known,
        given: Given,
    ): Known {
        const operation = operationOf(this.checker, declaration);
        return operation
            ? this.apply(operation, { name: declaration.name.text, place, whole }, receiver, given)
            : UNKNOWN;
    }

    private apply(
        operation: Operation,
        site: { name: string; place: Node; whole: Expression },
        receiver: Known,
        given: Given,
    ): Known {
        const { checker, findings, statement } = this;
        const use: Use = {
            name: site.name,
            place: site.place,
            receiver,
            arguments: given.known,
            argument: (name) => given.known.get(name) ?? UNKNOWN,
            placeOf: (name) => given.places.get(name) ?? site.place,
            resultType: () => checker.typeOf(site.whole),
            invoke: (callable, ...values) => resultAt(this.invoke(callable, values, site.place), 0),
            // Whoever calls a segment may write the file first, so a segment's reads are checked at its calls.
            lookAt: (request) =>
                enclosing(statement, 'Segment') || mayBeWrittenBefore(checker, statement, request.path)
                    ? undefined
                    : factsOf(checker).file(statement, request),
            offer: (place, frame) => this.watcher.offer?.(place, frame),
            report: (problem, place, isCertain = true) => findings.add(problem, place, isCertain, operation.failsLate),
            reportWhenComputed: (fault, column) => findings.addLazy(fault, column),
        };
        const failuresBefore = findings.failures;
        findings.callSites.push(site.place);
        for (const [parameter, role] of Object.entries(operation.columns ?? {})) {
            checkMentions(use, frameOf(receiver), selectionOf(use.argument(parameter)).mentions, role);
        }
        const result = operation.gives?.(use) || UNKNOWN;
        findings.callSites.pop();
        if (receiver.kind !== 'unknown' && site.whole.kind !== 'IndexedAccess') {
            findings.excuseAfter(result, operation.skips);
        }
        return findings.failures > failuresBefore ? UNKNOWN : result;
    }

    /** A value that is undefined leaves its parameter to the default. */
    private invoke(closure: Known, values: readonly (Known | undefined)[], site: Node): Known {
        if (closure.kind !== 'closure' || this.followedNodes > MAX_FOLLOWED_NODES) return UNKNOWN;
        const { callable, scope: outer } = closure;
        const known = new Map<Declaration, Known>();
        const constants = new Map(outer?.constants);
        parametersOf(callable).forEach((parameter, index) => {
            const { defaultValue } = parameter;
            const value =
                values[index] ??
                (defaultValue ? this.evaluate(defaultValue, { known, constants: new Map(constants), outer }) : UNKNOWN);
            known.set(parameter, orSomeTable(this.checker, value, parameter));
            if (value.kind === 'scalar') constants.set(parameter, scalar(value.value));
        });

        const scope = { known, constants, outer };
        this.findings.callSites.push(site);
        const result =
            callable.kind === 'ExpressionLambda' ? this.evaluate(callable.result, scope) : this.run(callable, scope);
        this.findings.callSites.pop();
        return result;
    }

    private run(callable: Extract<Node, { kind: 'Segment' | 'BlockLambda' }>, scope: Scope): Known {
        for (const statement of callable.body.items) {
            if (this.followedNodes > MAX_FOLLOWED_NODES) break;
            this.execute(statement, scope).forEach((known, index) => {
                const assignee = (statement as Assignment).assignees[index]!;
                const declaration = assignee.kind === 'Yield' ? this.checker.declarationOf(assignee) : assignee;
                if (declaration && declaration.kind !== 'Wildcard') scope.known.set(declaration, known);
            });
        }
        const items = resultsOf(callable).map((result) => scope.known.get(result) ?? UNKNOWN);
        return items.length === 1 ? items[0]! : { kind: 'tuple', items };
    }
}
