import { enclosing, showString } from '../syntax';
import type { Entry, NamedInstance, Scalar, Type } from './types';
import type { Value } from './values';

/** Python writes a float with an exponent outside this range of decimal exponents. */
const PLAIN_EXPONENTS = { lowest: -4, highest: 15 };

/** As Python's `repr`, so that a float reads the same at compile time and at run time. */
function printFloat(value: number): string {
    if (!Number.isFinite(value)) return String(value);
    const [digits, exponentText] = value.toExponential().split('e');
    const exponent = Number(exponentText);
    if (exponent < PLAIN_EXPONENTS.lowest || exponent > PLAIN_EXPONENTS.highest) {
        return `${digits}e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
    }
    if (Object.is(value, -0)) return '-0.0';
    return Number.isInteger(value) ? `${value}.0` : String(value);
}

/** As `print` and templates show it: a string has no quotes. */
export function printScalar(value: Scalar): string {
    return typeof value === 'number' ? printFloat(value) : String(value);
}

function spellScalar(value: Scalar): string {
    return typeof value === 'string' ? showString(value) : printScalar(value);
}

/** As it would be written in code, with `?` for what is unknown. */
export function printValue(value: Value): string {
    switch (value.kind) {
        case 'scalar':
            return spellScalar(value.value);
        case 'list':
            return `[${value.items.map(printValue).join(', ')}]`;
        case 'map':
            return `{${value.entries.map((entry) => `${printValue(entry.key)}: ${printValue(entry.value)}`).join(', ')}}`;
        case 'variant': {
            const given = [...(value.arguments ?? [])].map(([{ name }, part]) => `${name.text} = ${printValue(part)}`);
            return value.variant.name.text + (value.arguments ? `(${given.join(', ')})` : '');
        }
        case 'tuple':
            return `(${value.entries.map((entry) => `${entry.declaration.name.text} = ${printValue(entry.value)}`).join(', ')})`;
        case 'callable':
            if (value.callable.kind === 'BlockLambda') return '$blockLambdaClosure';
            return value.callable.kind === 'ExpressionLambda' ? '$expressionLambdaClosure' : value.callable.name.text;
        case 'unknown':
            return '?';
    }
}

export function printType(type: Type): string {
    switch (type.kind) {
        case 'literal':
            return `literal<${type.values.map(spellScalar).join(', ')}>`;
        case 'union':
            return `union<${type.types.map(printType).join(', ')}>`;
        case 'callable':
            return `${printEntries(type.parameters)} -> ${printEntries(type.results)}`;
        case 'tuple':
            return printEntries(type.entries);
        case 'static':
            return `$type<${printName(type.instance)}>`;
        case 'unknown':
            return 'unknown';
        default: {
            const typeArguments = type.kind === 'class' ? [...type.substitutions.values()].map(printType) : [];
            const brackets = typeArguments.length > 0 ? `<${typeArguments.join(', ')}>` : '';
            return printName(type) + brackets + (type.isNullable ? '?' : '');
        }
    }
}

function printName({ kind, declaration }: NamedInstance): string {
    const prefix = kind === 'variant' ? `${enclosing(declaration, 'Enum')!.name.text}.` : '';
    return prefix + declaration.name.text;
}

function printEntries(entries: readonly Entry[]): string {
    const printed = entries.map(({ name, declaration, type }) => {
        const isOptional = declaration?.kind === 'Parameter' && declaration.defaultValue;
        return `${name}${isOptional ? '?' : ''}: ${printType(type)}`;
    });
    return `(${printed.join(', ')})`;
}
