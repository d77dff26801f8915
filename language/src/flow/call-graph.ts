/**
 * Follows calls to find their effects. Each body is summarised once, knowing nothing of its parameters. Only where
 * that leaves a path or a callee open is it looked at again, with the arguments of one call.
 */
import {
    isLambda,
    isNull,
    parametersOf,
    query,
    signatureIn,
    stringOf,
    UNKNOWN_VALUE,
    withoutParentheses,
    type CallableValue,
    type Checker,
    type Value,
    type ValueSubstitutions,
} from '../semantics';
import { walk } from '../syntax';
import type { Call, Callable, Class, EnumVariant, Expression, Fun, Node, Segment, Statement } from '../syntax';
import { combine, fileAccess, IMPURE, NO_EFFECTS, RECURSION, UNKNOWN_CALL } from './effects';
import type { Effects, Summary } from './effects';
import { purityOf } from './purity';
import { SecondLooks } from './second-looks';

/** Bodies inside one another on the stack. A longer chain of calls is summarised from its far end. */
const MAX_OPEN_BODIES = 50;

const NOTHING_KNOWN: ValueSubstitutions = new Map();

export function effectsOf(checker: Checker, node: Statement | Expression): Effects {
    const search = new Search(checker);
    return search.complete(() => search.summarize(node));
}

/** Reading a file is none: nobody notices if it is left out. */
export function hasSideEffects(checker: Checker, node: Statement | Expression): boolean {
    const { writes, isOtherwiseImpure, isRecursive } = effectsOf(checker, node);
    return writes.length > 0 || isOtherwiseImpure || isRecursive;
}

/** Whether the call of a segment never ends. Calls among its arguments answer for themselves. */
export function isRecursive(checker: Checker, call: Call): boolean {
    if (checker.calleeOf(call)?.kind !== 'Segment') return false;
    const search = new Search(checker);
    return search.complete(() => search.ofCall(call, NOTHING_KNOWN)).isRecursive;
}

/** Whether the expression is known to be a callable that reads a file or has side effects. */
export function isImpureCallable(checker: Checker, expression: Expression): boolean {
    const value = checker.constantOf(expression);
    if (value.kind !== 'callable') return false;
    const search = new Search(checker);
    const { reads, writes, isOtherwiseImpure } = search.complete(() => search.ofInvoking(value));
    return reads.length > 0 || writes.length > 0 || isOtherwiseImpure;
}

const slotOf = query((_checker: Checker, _node: Node): { summary?: Summary } => ({}));

class StackIsFull extends Error {}

class Search {
    /** Outermost first. The language has no branches, so to reach one of these again is to recurse for ever. */
    private readonly unfinished: Node[] = [];
    private readonly isUnfinished = new Set<Node>();
    private depth = 0;
    private looks = new SecondLooks();

    constructor(private readonly checker: Checker) {}

    /** Whenever the stack is full, goes on with the innermost unfinished node on an empty one. */
    complete(question: () => Summary): Summary {
        for (;;) {
            this.depth = 0;
            this.looks = new SecondLooks();
            try {
                while (this.unfinished.length > 0) this.finishInnermost();
                return question();
            } catch (error) {
                if (!(error instanceof StackIsFull)) throw error;
            }
        }
    }

    summarize(node: Node): Summary {
        const { summary } = slotOf(this.checker, node);
        if (summary) return summary;
        if (this.isUnfinished.has(node)) return RECURSION;
        this.unfinished.push(node);
        this.isUnfinished.add(node);
        if (this.depth >= MAX_OPEN_BODIES) throw new StackIsFull();
        return this.finishInnermost();
    }

    /** Each summary has second looks of its own, so that it does not depend on who asked first. */
    private finishInnermost(): Summary {
        const node = this.unfinished[this.unfinished.length - 1];
        const outerLooks = this.looks;
        this.looks = new SecondLooks();
        const summary = this.ofEvaluating(node, NOTHING_KNOWN);
        this.looks = outerLooks;
        this.unfinished.pop();
        this.isUnfinished.delete(node);
        return (slotOf(this.checker, node).summary = summary);
    }

    private ofEvaluating(root: Node, known: ValueSubstitutions): Summary {
        const calls: Call[] = [];
        walk(root, (node) => {
            if (node.kind === 'Call') calls.push(node);
            return !isLambda(node);
        });
        this.depth++;
        const summary = combine(calls.map((call) => this.ofCall(call, known)));
        this.depth--;
        return summary;
    }

    ofCall(call: Call, known: ValueSubstitutions): Summary {
        const { checker } = this;
        const callee = checker.calleeOf(call);
        if (!callee || callee.kind === 'Annotation') return IMPURE;
        if (isStub(callee)) return this.ofStubCall(call, callee, known);

        const target = callee.kind === 'Segment' ? pointerTo(callee) : checker.constantOf(call.receiver, known);
        if (target.kind !== 'callable') return UNKNOWN_CALL;
        return this.ofInvoking(target, () => {
            const values = checker.argumentValuesOf(call, known);
            return parametersOf(callee).map((parameter) => values.get(parameter) ?? UNKNOWN_VALUE);
        });
    }

    ofInvoking({ callable, captured }: CallableValue, argumentValues = (): Value[] => []): Summary {
        if (callable.kind === 'Class') return NO_EFFECTS;
        if (callable.kind === 'Fun') return purityOf(this.checker, callable).length > 0 ? IMPURE : NO_EFFECTS;

        const body = callable.kind === 'ExpressionLambda' ? callable.result : callable.body;
        const summary = this.summarize(body);
        if (!summary.isOpen || summary.isRecursive) return summary;

        const given = argumentValues();
        const own = parametersOf(callable).map((parameter, index) => [parameter, given[index]] as const);
        const known = new Map([...captured, ...own].filter(([, value]) => value && value.kind !== 'unknown'));
        return (known.size > 0 && this.looks.take(body, known, () => this.ofEvaluating(body, known))) || summary;
    }

    /** Python is taken to call every callable that it is given. */
    private ofStubCall(call: Call, callee: Stub, known: ValueSubstitutions): Summary {
        const { checker } = this;
        const given = checker.argumentsOf(call);
        const parts = callee.kind === 'Fun' ? this.declaredBy(callee, call, known) : [];
        for (const parameter of parametersOf(callee)) {
            const expression = given.get(parameter)?.value ?? parameter.defaultValue;
            if (!expression || expression.kind === 'Literal') continue;
            if (!given.has(parameter)) parts.push(this.summarize(expression));
            const target = this.callableIn(expression, known);
            if (target) parts.push(target.kind === 'callable' ? this.ofInvoking(target) : UNKNOWN_CALL);
        }
        return combine(parts);
    }

    private callableIn(expression: Expression, known: ValueSubstitutions): Value | undefined {
        const inner = withoutParentheses(expression);
        if (isLambda(inner)) return { kind: 'callable', callable: inner, captured: known };
        if (!signatureIn(this.checker.typeOf(inner))) return undefined;
        const value = this.checker.constantOf(inner, known);
        return value.kind === 'scalar' ? undefined : value;
    }

    private declaredBy(fun: Fun, call: Call, known: ValueSubstitutions): Summary[] {
        return purityOf(this.checker, fun).flatMap((reason) => {
            if (reason.kind === 'other') return [IMPURE];
            if (reason.kind === 'call') return [];
            const value = reason.parameter && this.checker.argumentValuesOf(call, known).get(reason.parameter);
            return (value ? pathsIn(value) : [reason.path]).map((path) => fileAccess(reason.kind, path, call));
        });
    }
}

type Stub = Fun | Class | EnumVariant;

function isStub(callable: Callable): callable is Stub {
    return callable.kind === 'Fun' || callable.kind === 'Class' || callable.kind === 'EnumVariant';
}

function pointerTo(segment: Segment): Value {
    return { kind: 'callable', callable: segment, captured: NOTHING_KNOWN };
}

function pathsIn(value: Value): (string | undefined)[] {
    if (isNull(value)) return [];
    return value.kind === 'list' ? value.items.map(stringOf) : [stringOf(value)];
}
