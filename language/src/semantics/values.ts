import type { Class, Declaration, EnumVariant, Fun, Lambda, Parameter, Segment } from '../syntax';
import type { Scalar } from './types';

/** What the parameters of the enclosing segments and lambdas are known to be. */
export type ValueSubstitutions = ReadonlyMap<Parameter, Value>;

export interface ScalarValue {
    readonly kind: 'scalar';
    readonly value: Scalar;
}

export interface ListValue {
    readonly kind: 'list';
    readonly items: readonly Value[];
}

export interface MapValue {
    readonly kind: 'map';
    readonly entries: readonly { readonly key: Value; readonly value: Value }[];
}

export interface VariantValue {
    readonly kind: 'variant';
    readonly variant: EnumVariant;
    /** With the defaults filled in. Undefined until the variant is called. */
    readonly arguments: ValueSubstitutions | undefined;
}

/** What a call with no or several results gives. */
export interface TupleValue {
    readonly kind: 'tuple';
    readonly entries: readonly { readonly declaration: Declaration; readonly value: Value }[];
}

/** Something to call. A lambda remembers the substitutions under which it was made. */
export interface CallableValue {
    readonly kind: 'callable';
    readonly callable: Lambda | Segment | Fun | Class;
    readonly captured: ValueSubstitutions;
}

/** What is known of a value before the program runs. A list, map, variant or tuple may have unknown parts. */
export type Value =
    ScalarValue | ListValue | MapValue | VariantValue | TupleValue | CallableValue | { readonly kind: 'unknown' };

export const UNKNOWN_VALUE: Value = { kind: 'unknown' };

export function scalar(value: Scalar): ScalarValue {
    return { kind: 'scalar', value };
}

/** The string that a value is known to be. */
export function stringOf(value: Value | undefined): string | undefined {
    return value?.kind === 'scalar' && typeof value.value === 'string' ? value.value : undefined;
}

export function isNull(value: Value): boolean {
    return value.kind === 'scalar' && value.value === null;
}

/** A text that two scalars share if they are one key of a map. In Python's maps, `1`, `1.0` and `true` are. */
export function mapKeyOf(key: Value): string | undefined {
    if (key.kind !== 'scalar') return undefined;
    const { value } = key;
    if (typeof value === 'string') return `"${value}`;
    return String(typeof value === 'boolean' || Number.isInteger(value) ? BigInt(value as number) : value);
}

/** A key that is given twice keeps its first place and gets its last value. */
export function mapOf(written: MapValue['entries']): MapValue {
    const entries = new Map<unknown, MapValue['entries'][number]>();
    for (const entry of written) {
        const identity = mapKeyOf(entry.key) ?? entry;
        entries.set(identity, { key: entries.get(identity)?.key ?? entry.key, value: entry.value });
    }
    return { kind: 'map', entries: [...entries.values()] };
}

/** The values that `value` is made of. */
export function componentsOf(value: Value): readonly Value[] {
    switch (value.kind) {
        case 'list':
            return value.items;
        case 'map':
            return value.entries.flatMap((entry) => [entry.key, entry.value]);
        case 'variant':
            return [...(value.arguments?.values() ?? [])];
        case 'tuple':
            return value.entries.map((entry) => entry.value);
        default:
            return [];
    }
}

/** Whether the value is data with no unknown part. A callable is not data. */
export function isConstant(value: Value): boolean {
    if (value.kind === 'unknown' || value.kind === 'callable') return false;
    if (value.kind === 'variant' && !value.arguments) return !value.variant.parameters?.items.length;
    return componentsOf(value).every(isConstant);
}
