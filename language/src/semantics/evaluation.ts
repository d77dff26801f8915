import { enclosing } from '../syntax';
import type {
    AnnotationCall,
    Assignee,
    Assignment,
    Block,
    Call,
    Callable,
    IndexedAccess,
    Infix,
    LambdaResult,
    MemberAccess,
    Node,
    Parameter,
    Result,
    Statement,
    Template,
} from '../syntax';
import { assigneesOf, parametersOf, resultsOf, resultsOfCall } from './callables';
import type { Checker } from './checker';
import { areEqual, foldInfix, foldPrefix } from './operators';
import { printScalar } from './printing';
import { query, statementQuery, statementsNeededBy } from './queries';
import { sizeLimit } from './sizes';
import { componentsOf, isNull, mapOf, scalar, UNKNOWN_VALUE } from './values';
import type { CallableValue, MapValue, Value, ValueSubstitutions } from './values';

/** Segments that each call the next twice take exponential time, so one call may evaluate only this many nodes. */
const MAX_STEPS_PER_CALL = 5000;
/** Ends recursion, which is an error, before it fills the stack. */
const MAX_STEP_DEPTH = 200;
/** A template can double a string in each statement. */
const MAX_FOLDED_STRING = 10_000;
/** Room for a list of 100,000 small rows. */
const isOversized = sizeLimit(componentsOf, 1_000_000);

const NOTHING_SUBSTITUTED: ValueSubstitutions = new Map();
const rememberedUnder = new WeakMap<ValueSubstitutions, Map<Node, Value>>();
let stepDepth = 0;

const plainValueOf = query(
    (checker, node: Node): Value => new Evaluation(checker, NOTHING_SUBSTITUTED).compute(node),
    UNKNOWN_VALUE,
);
const plainValueOfStatement = statementQuery((checker, { expression }) => plainValueOf(checker, expression));

export function constantOf(checker: Checker, node: Node, substitutions = NOTHING_SUBSTITUTED): Value {
    return substitutions.size === 0 ? plainValueOf(checker, node) : new Evaluation(checker, substitutions).of(node);
}

export function argumentValuesOf(
    checker: Checker,
    call: Call | AnnotationCall,
    substitutions = NOTHING_SUBSTITUTED,
): ValueSubstitutions {
    return new Evaluation(checker, substitutions).bind(call, checker.calleeOf(call), NOTHING_SUBSTITUTED);
}

const bounded = (value: Value): Value => (isOversized(value) ? UNKNOWN_VALUE : value);

/** Evaluates nodes under one set of substitutions. Running into a limit gives an unknown value, which is never wrong. */
class Evaluation {
    constructor(
        private readonly checker: Checker,
        private readonly substitutions: ValueSubstitutions,
        private readonly budget = { steps: MAX_STEPS_PER_CALL },
    ) {}

    of(node: Node): Value {
        if (this.substitutions.size === 0 || node.kind === 'Literal') return plainValueOf(this.checker, node);
        const remembered = this.remembered();
        let value = remembered.get(node);
        if (value) return value;
        if (this.budget.steps-- <= 0 || stepDepth >= MAX_STEP_DEPTH) return UNKNOWN_VALUE;
        stepDepth++;
        try {
            remembered.set(node, (value = this.compute(node)));
            return value;
        } finally {
            stepDepth--;
        }
    }

    compute(node: Node): Value {
        switch (node.kind) {
            case 'Literal':
                return scalar(node.value);
            case 'Template':
                return this.ofTemplate(node);
            case 'ListLiteral':
                return bounded({ kind: 'list', items: node.items.map((item) => this.of(item)) });
            case 'MapLiteral': {
                const entries = node.items.map(({ key, value }) => ({ key: this.of(key), value: this.of(value) }));
                return bounded(mapOf(entries));
            }
            case 'Reference': {
                const declaration = this.checker.declarationOf(node);
                return declaration ? this.of(declaration) : UNKNOWN_VALUE;
            }
            case 'Call':
                return this.ofCall(node);
            case 'IndexedAccess':
                return this.ofIndexedAccess(node);
            case 'MemberAccess':
                return this.ofMemberAccess(node);
            case 'Infix':
                return this.ofInfix(node);
            case 'Prefix':
                return foldPrefix(node.operator, this.of(node.operand));
            case 'Cast':
            case 'Parenthesized':
                return this.of(node.expression);
            case 'Argument':
                return this.of(node.value);
            case 'ExpressionLambda':
            case 'BlockLambda':
                return { kind: 'callable', callable: node, captured: this.substitutions };
            case 'Segment':
            case 'Fun':
            case 'Class':
                return { kind: 'callable', callable: node, captured: NOTHING_SUBSTITUTED };
            case 'EnumVariant':
                return { kind: 'variant', variant: node, arguments: undefined };
            case 'Parameter':
                return this.substitutions.get(node) ?? UNKNOWN_VALUE;
            case 'Result':
                return this.ofResult(node);
            case 'Placeholder':
            case 'LambdaResult':
            case 'Yield':
            case 'Wildcard':
                return this.ofAssignee(node);
            default:
                return UNKNOWN_VALUE;
        }
    }

    /** `captured`, and a value for each parameter of `callee`. */
    bind(call: Call | AnnotationCall, callee: Callable | undefined, captured: ValueSubstitutions): ValueSubstitutions {
        // What is called may name its parameters differently from the type through which it is called.
        const declared = parametersOf(this.checker.calleeOf(call) ?? callee);
        const given = this.checker.argumentsOf(call);
        const bound = new Map<Parameter, Value>(captured);
        parametersOf(callee).forEach((parameter, index) => {
            const argument = declared[index] && given.get(declared[index]);
            const { defaultValue } = parameter;
            if (argument) bound.set(parameter, this.of(argument.value));
            else bound.set(parameter, defaultValue ? this.under(new Map(bound)).of(defaultValue) : UNKNOWN_VALUE);
        });
        return bound;
    }

    private under(substitutions: ValueSubstitutions): Evaluation {
        return new Evaluation(this.checker, substitutions, this.budget);
    }

    private remembered(): Map<Node, Value> {
        let values = rememberedUnder.get(this.substitutions);
        if (!values) rememberedUnder.set(this.substitutions, (values = new Map()));
        return values;
    }

    private ofTemplate({ parts }: Template): Value {
        let text = '';
        for (const part of parts) {
            const value = part.kind === 'TemplateText' ? scalar(part.value) : this.of(part);
            if (value.kind !== 'scalar') return UNKNOWN_VALUE;
            text += printScalar(value.value);
            if (parts.length > 1 && text.length > MAX_FOLDED_STRING) return UNKNOWN_VALUE;
        }
        return scalar(text);
    }

    private ofInfix({ operator, left, right }: Infix): Value {
        const [first, second] = [this.of(left), this.of(right)];
        const isDecidedByFirst = (operator === 'and' || operator === 'or') && second.kind === 'unknown';
        // `false and cell` is a cell, whatever the first operand is.
        if (isDecidedByFirst && this.checker.asInstanceOf(this.checker.typeOf(right), 'Cell')) return UNKNOWN_VALUE;
        return foldInfix(operator, first, second);
    }

    private ofIndexedAccess({ receiver, index, isNullSafe }: IndexedAccess): Value {
        const container = this.of(receiver);
        if (isNullSafe && isNull(container)) return container;
        if (container.kind === 'map') return valueAtKey(container, this.of(index));
        if (container.kind !== 'list') return UNKNOWN_VALUE;
        const position = this.of(index);
        if (position.kind !== 'scalar' || typeof position.value !== 'bigint') return UNKNOWN_VALUE;
        return container.items[Number(position.value)] ?? UNKNOWN_VALUE;
    }

    private ofMemberAccess({ receiver, member, isNullSafe }: MemberAccess): Value {
        const owner = this.of(receiver);
        if (isNull(owner)) return isNullSafe ? owner : UNKNOWN_VALUE;
        const declaration = this.checker.declarationOf(member);
        switch (declaration?.kind) {
            case 'Parameter':
                return (owner.kind === 'variant' && owner.arguments?.get(declaration)) || UNKNOWN_VALUE;
            case 'Result':
            case 'LambdaResult':
                return resultAt(owner, resultsOfCall(this.checker, receiver).indexOf(declaration));
            case 'Fun':
            case 'Class':
            case 'EnumVariant':
                return plainValueOf(this.checker, declaration);
            default:
                return UNKNOWN_VALUE;
        }
    }

    private ofCall(call: Call): Value {
        const target = this.of(call.receiver);
        if (call.isNullSafe && isNull(target)) return target;
        if (target.kind === 'variant' && !target.arguments) {
            return bounded({ ...target, arguments: this.bind(call, target.variant, NOTHING_SUBSTITUTED) });
        }
        return target.kind === 'callable' ? this.ofBody(call, target) : UNKNOWN_VALUE;
    }

    private ofBody(call: Call, { callable, captured }: CallableValue): Value {
        if (callable.kind === 'Fun' || callable.kind === 'Class') return UNKNOWN_VALUE;
        const inside = this.under(this.bind(call, callable, captured));
        if (callable.kind === 'ExpressionLambda') return inside.of(callable.result);
        const entries = resultsOf(callable).map((declaration: Result | LambdaResult) => ({
            declaration,
            value: inside.of(declaration),
        }));
        return entries.length === 1 ? entries[0]!.value : bounded({ kind: 'tuple', entries });
    }

    private ofResult(result: Result): Value {
        const segment = result.parent?.parent;
        const assignee = segment?.kind === 'Segment' && yieldsOf(this.checker, segment.body).get(result.name.text);
        return assignee ? this.of(assignee) : UNKNOWN_VALUE;
    }

    private ofAssignee(assignee: Assignee): Value {
        const assignment = assignee.parent as Assignment;
        return resultAt(this.ofStatement(assignment), assignment.assignees.indexOf(assignee));
    }

    private ofStatement(statement: Statement): Value {
        const { checker } = this;
        if (this.substitutions.size === 0 || !canSeeParameters(statement)) {
            return plainValueOfStatement(checker, statement);
        }
        const remembered = this.remembered();
        const isDone = (other: Statement): boolean =>
            this.budget.steps-- <= 0 || remembered.has(other.expression) || !canSeeParameters(other);
        for (const needed of statementsNeededBy(checker.binder, statement, isDone)) this.of(needed.expression);
        return this.of(statement.expression);
    }
}

function canSeeParameters(statement: Statement): boolean {
    return enclosing(statement, 'Segment', 'BlockLambda') !== undefined;
}

/** The first `yield` of each name. */
const yieldsOf = query((_checker, body: Block) => {
    const yields = assigneesOf(body)
        .filter((assignee) => assignee.kind === 'Yield')
        .reverse();
    return new Map(yields.map((assignee) => [assignee.target.text, assignee]));
});

function resultAt(value: Value, position: number): Value {
    if (value.kind === 'tuple') return value.entries[position]?.value ?? UNKNOWN_VALUE;
    return position === 0 ? value : UNKNOWN_VALUE;
}

/** The last entry with that key counts, so a later key that is unknown makes the result unknown. */
function valueAtKey({ entries }: MapValue, key: Value): Value {
    for (let index = entries.length - 1; index >= 0; index--) {
        const matches = areEqual(entries[index]!.key, key);
        if (matches !== false) return matches ? entries[index]!.value : UNKNOWN_VALUE;
    }
    return UNKNOWN_VALUE;
}
