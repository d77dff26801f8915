import type { Argument, Lambda, Parameter, TypeParameter } from '../syntax';
import { isLambda, typeParametersOf, userOf, withoutParentheses } from './callables';
import { callOf, declaredTypeFor } from './calls';
import type { AnyCall } from './calls';
import type { Checker } from './checker';
import { bottomType, declaredBoundOf } from './hierarchy';
import { highestCommonSubtype } from './lattice';
import { substitutionsForMember } from './members';
import { query } from './queries';
import { constructorOf } from './subtyping';
import { isFullyKnown, NO_SUBSTITUTIONS, partsOf, signatureIn, UNKNOWN_TYPE } from './types';
import type { ClassInstance, Signature, Type, TypeSubstitutions } from './types';

/** Whether an argument may be below (`out`) or above (`in`) the place where a type parameter stands, or must match. */
type Variance = 'out' | 'in' | 'exact';

const FLIPPED = { out: 'in', in: 'out', exact: 'exact' } as const;

/** A lambda whose type depends on the call that it is passed to. */
function needsContext({ value }: Argument): boolean {
    const inner = withoutParentheses(value);
    return isLambda(inner) && inner.parameters.items.some((parameter) => !parameter.type);
}

/** Collects what the arguments of one call say about the type parameters of the callee. */
class Inference {
    private readonly found = new Map<TypeParameter, { type: Type; variance: Variance }>();
    private readonly spoiled = new Set<TypeParameter>();

    constructor(
        private readonly checker: Checker,
        private readonly typeParameters: readonly TypeParameter[],
    ) {}

    match(wanted: Type, given: Type, variance: Variance): void {
        if (given.kind === 'unknown') {
            if (wanted.kind === 'variable') this.spoiled.add(wanted.declaration);
            for (const part of partsOf(wanted)) this.match(part, given, variance);
        } else if (wanted.kind === 'variable') {
            this.note(wanted.declaration, given, variance);
        } else if (wanted.kind === 'class') {
            if (wanted.substitutions.size > 0) this.matchClass(wanted, given, variance);
        } else if (wanted.kind === 'callable') {
            const signature = given.kind === 'static' ? constructorOf(this.checker, given.instance) : given;
            if (signature?.kind === 'callable') this.matchSignature(wanted, signature, variance);
        } else if (wanted.kind === 'union') {
            this.matchUnion(wanted.types, given, variance);
        }
    }

    /** A type parameter that nothing decides is its default or `Nothing`; one beyond its bound is that bound. */
    solve(outer: TypeSubstitutions): TypeSubstitutions {
        const { checker } = this;
        const solution = new Map(outer);
        for (const parameter of this.typeParameters) {
            const type = this.found.get(parameter)?.type ?? this.fallback(parameter, solution);
            const bound = checker.substitute(declaredBoundOf(checker, parameter), solution);
            const isBeyond = isFullyKnown(type) && isFullyKnown(bound) && !checker.isSubtype(type, bound);
            solution.set(parameter, isBeyond ? bound : type);
        }
        return solution;
    }

    private fallback(parameter: TypeParameter, solution: TypeSubstitutions): Type {
        const { checker } = this;
        if (this.spoiled.has(parameter)) return UNKNOWN_TYPE;
        const { defaultType } = parameter;
        return defaultType ? checker.substitute(checker.typeOf(defaultType), solution) : bottomType(checker, false);
    }

    private note(parameter: TypeParameter, type: Type, variance: Variance): void {
        const earlier = this.found.get(parameter);
        if (!earlier) this.found.set(parameter, { type, variance });
        else if (earlier.variance !== variance) earlier.variance = 'exact';
        else if (variance === 'out') earlier.type = this.checker.lowestCommonSupertype([earlier.type, type]);
        else if (variance === 'in') earlier.type = highestCommonSubtype(this.checker, [earlier.type, type]);
    }

    private matchClass(wanted: ClassInstance, given: Type, variance: Variance): void {
        const { checker } = this;
        const isAbove = variance === 'in' && given.kind === 'class';
        const open = isAbove ? checker.asInstanceOf(wanted, given.declaration) : wanted;
        const known = isAbove ? given : checker.asInstanceOf(given, wanted.declaration);
        for (const [parameter, part] of (known && open?.substitutions) ?? []) {
            const declared = parameter.variance?.keyword;
            const inner = declared === 'out' ? variance : declared === 'in' ? FLIPPED[variance] : 'exact';
            this.match(part, known!.substitutions.get(parameter)!, inner);
        }
    }

    private matchSignature(wanted: Signature, given: Signature, variance: Variance): void {
        wanted.parameters.forEach(({ type }, index) => {
            const entry = given.parameters[index];
            // A parameter without a written type got its type from this call, and so tells nothing about it.
            if ((entry?.declaration as Parameter | undefined)?.type) this.match(type, entry!.type, FLIPPED[variance]);
        });
        wanted.results.forEach(({ type }, index) => {
            const entry = given.results[index];
            if (entry) this.match(type, entry.type, variance);
        });
    }

    /** `union<T, List<T>>` takes a list as the list, and anything else as `T`. */
    private matchUnion(members: readonly Type[], given: Type, variance: Variance): void {
        const fitting = members.find((member) =>
            member.kind === 'callable'
                ? given.kind === 'callable'
                : member.kind !== 'variable' && this.checker.isSubtype(given, member, { ignoreTypeArguments: true }),
        );
        const member = fitting ?? members.find(({ kind }) => kind === 'variable');
        if (member) this.match(member, given, variance);
    }
}

function substitutionsOfReceiver(checker: Checker, call: AnyCall): TypeSubstitutions {
    const access = call.kind === 'Call' ? withoutParentheses(call.receiver) : undefined;
    if (access?.kind !== 'MemberAccess') return NO_SUBSTITUTIONS;
    const member = checker.declarationOf(access.member);
    return member ? substitutionsForMember(checker, checker.typeOf(access.receiver), member) : NO_SUBSTITUTIONS;
}

function infer(checker: Checker, call: AnyCall, counts: (argument: Argument) => boolean): TypeSubstitutions {
    const outer = substitutionsOfReceiver(checker, call);
    const signature = checker.signatureOf(call);
    const typeParameters = typeParametersOf(signature?.callable);
    if (!signature || typeParameters.length === 0) return outer;

    const inference = new Inference(checker, typeParameters);
    for (const { declaration, type } of signature.parameters) {
        const parameter = declaration as Parameter;
        const argument = checker.argumentsOf(call).get(parameter);
        const value = argument ? counts(argument) && argument.value : parameter.defaultValue;
        if (value) inference.match(type, checker.typeOf(value), 'out');
    }
    return inference.solve(outer);
}

export const substitutionsOf = query((checker, call: AnyCall) => infer(checker, call, () => true), NO_SUBSTITUTIONS);

export function expectedTypeOf(checker: Checker, argument: Argument): Type {
    return checker.substitute(declaredTypeFor(checker, argument), substitutionsOf(checker, callOf(argument)));
}

/** The callable type that the place of a lambda asks for, from which its parameters get their types. */
export const contextOf = query(
    (checker, lambda: Lambda): Signature | undefined => signatureIn(expectedAtPlaceOf(checker, lambda)),
    undefined,
);

function expectedAtPlaceOf(checker: Checker, lambda: Lambda): Type {
    const user = userOf(lambda);
    switch (user.kind) {
        case 'Argument': {
            const isSettled = (other: Argument): boolean => other.start < user.start || !needsContext(other);
            return checker.substitute(declaredTypeFor(checker, user), infer(checker, callOf(user), isSettled));
        }
        case 'Parameter':
            return user.type ? checker.typeOf(user.type) : UNKNOWN_TYPE;
        case 'Assignment': {
            const [first] = user.assignees;
            const result = first?.kind === 'Yield' ? checker.declarationOf(first) : undefined;
            return result ? checker.typeOf(result) : UNKNOWN_TYPE;
        }
        default:
            return UNKNOWN_TYPE;
    }
}
