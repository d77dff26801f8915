import { enclosing } from '../syntax';
import { parametersOf } from './callables';
import type { Checker, SubtypeOptions } from './checker';
import { classOfScalar, declaredBoundOf } from './hierarchy';
import { isExplicitlyNullable, isNamed, partsOf } from './types';
import type { ClassInstance, Entry, Literals, NamedInstance, Scalar, Signature, Type } from './types';

/** With `in` parameters, a class can inherit in such a way that comparing it never ends. */
const MAX_COMPARISON_DEPTH = 100;

const valueSets = new WeakMap<Literals, ReadonlySet<Scalar>>();

function hasValue(type: Literals, value: Scalar): boolean {
    if (type.values.length === 1) return type.values[0] === value;
    if (!valueSets.has(type)) valueSets.set(type, new Set(type.values));
    return valueSets.get(type)!.has(value);
}

export function sameType(a: Type, b: Type): boolean {
    if (a === b) return true;
    if (a.kind !== b.kind) return false;
    if (a.kind === 'static') return sameType(a.instance, (b as typeof a).instance);
    if (a.kind === 'literal') {
        const other = b as typeof a;
        return a.values.length === other.values.length && a.values.every((value) => hasValue(other, value));
    }
    if (isNamed(a) && isNamed(b) && (a.declaration !== b.declaration || a.isNullable !== b.isNullable)) return false;
    if (a.kind === 'callable' && a.parameters.length !== (b as typeof a).parameters.length) return false;
    const [parts, others] = [partsOf(a), partsOf(b)];
    if (parts.length !== others.length) return false;
    if (a.kind === 'union') return parts.every((part) => others.some((other) => sameType(part, other)));
    return parts.every((part, index) => sameType(part, others[index]!));
}

/** How a class or a variant is called. */
export function constructorOf(checker: Checker, instance: NamedInstance): Signature | undefined {
    if (instance.kind !== 'class' && instance.kind !== 'variant') return undefined;
    return {
        kind: 'callable',
        callable: instance.declaration,
        parameters: parametersOf(instance.declaration).map((declaration) => ({
            name: declaration.name.text,
            declaration,
            type: checker.typeOf(declaration),
        })),
        results: [{ name: 'instance', declaration: undefined, type: instance }],
    };
}

export function isSubtype(checker: Checker, type: Type, other: Type, options: SubtypeOptions = {}): boolean {
    return (type === other && type.kind !== 'unknown') || new Comparison(checker, options).holds(type, other);
}

function isOptional({ declaration }: Entry): boolean {
    return declaration?.kind === 'Parameter' && declaration.defaultValue !== undefined;
}

class Comparison {
    private depth = 0;

    constructor(
        private readonly checker: Checker,
        private readonly options: SubtypeOptions,
    ) {}

    holds(type: Type, other: Type): boolean {
        if (this.depth >= MAX_COMPARISON_DEPTH) return false;
        this.depth++;
        const result = this.compare(type, other);
        this.depth--;
        return result;
    }

    private compare(type: Type, other: Type): boolean {
        const { checker } = this;
        const isAny = checker.isCore(other, 'Any');
        if (isAny && isExplicitlyNullable(other)) return true;
        if (checker.isCore(type, 'Nothing')) return !isExplicitlyNullable(type) || isExplicitlyNullable(other);
        if (type.kind === 'unknown' || other.kind === 'unknown') return false;
        if (type.kind === 'union') return type.types.every((member) => this.holds(member, other));
        if (type.kind === 'literal') return type.values.every((value) => this.admits(other, value));
        if (isExplicitlyNullable(type) && !isExplicitlyNullable(other)) return false;
        if (other.kind === 'union') {
            const plain = checker.withNullability(type, false);
            if (other.types.some((member) => this.holds(plain, member))) return true;
        }

        switch (type.kind) {
            case 'variable':
                if (other.kind === 'variable' && other.declaration === type.declaration) return true;
                return this.holds(declaredBoundOf(checker, type.declaration), other);
            case 'class':
                return other.kind === 'class' && this.holdsForClasses(type, other);
            case 'enum':
                return isAny || (other.kind === 'enum' && other.declaration === type.declaration);
            case 'variant':
                if (other.kind === 'enum') return other.declaration === enclosing(type.declaration, 'Enum');
                return isAny || (other.kind === 'variant' && other.declaration === type.declaration);
            case 'callable':
                return isAny || (other.kind === 'callable' && this.holdsForSignatures(type, other));
            case 'static': {
                if (isAny || other.kind === 'static') return isAny || sameType(type, other);
                const signature = constructorOf(checker, type.instance);
                if (!signature || (type.instance.kind === 'class' && !type.instance.declaration.parameters))
                    return false;
                return this.holds(signature, other);
            }
            case 'tuple':
                return (
                    other.kind === 'tuple' &&
                    type.entries.length === other.entries.length &&
                    type.entries.every((entry, index) => this.holds(entry.type, other.entries[index]!.type))
                );
        }
    }

    private admits(type: Type, value: Scalar): boolean {
        if (type.kind === 'literal') return hasValue(type, value);
        if (type.kind === 'union') return type.types.some((member) => this.admits(member, value));
        return this.holds(classOfScalar(this.checker, value), type);
    }

    private holdsForClasses(type: ClassInstance, other: ClassInstance): boolean {
        const seen = this.checker.asInstanceOf(type, other.declaration);
        if (!seen || this.options.ignoreTypeArguments) return seen !== undefined;
        for (const [parameter, wanted] of other.substitutions) {
            const given = seen.substitutions.get(parameter)!;
            const variance = parameter.variance?.keyword;
            if (!variance && !sameType(given, wanted) && !this.isEmptyMap(seen, given)) return false;
            if (variance === 'out' && !this.holds(given, wanted)) return false;
            if (variance === 'in' && !this.holds(wanted, given)) return false;
        }
        return true;
    }

    /** `{}` has no keys, so it fits a map with keys of any type. */
    private isEmptyMap(type: ClassInstance, keyType: Type): boolean {
        return this.checker.isCore(type, 'Map') && sameType(keyType, this.checker.coreType('Nothing'));
    }

    /** A callable may ignore the last arguments, take further optional ones, and give further results. */
    private holdsForSignatures(type: Signature, other: Signature): boolean {
        if (type.results.length < other.results.length) return false;
        const takesAll = type.parameters.every((parameter, index) => {
            const wanted = other.parameters[index];
            if (!wanted) return isOptional(parameter);
            if (!this.options.ignoreParameterNames && parameter.name !== wanted.name) return false;
            return (isOptional(parameter) || !isOptional(wanted)) && this.holds(wanted.type, parameter.type);
        });
        return takesAll && other.results.every((wanted, index) => this.holds(type.results[index]!.type, wanted.type));
    }
}
