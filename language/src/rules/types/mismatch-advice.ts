/** What to do when a value of one type stands where another is needed. */
import { qualifiedNameOf } from '../../binding';
import {
    isRequired,
    membersOfUnion,
    parametersOf,
    printType,
    resultsOf,
    signatureIn,
    stringOf,
    stringsAllowedBy,
    withoutParentheses,
} from '../../semantics';
import type { Checker, Signature, Tuple, Type } from '../../semantics';
import { insertion, quoted, replacement, spellString } from '../../syntax';
import type { Expression } from '../../syntax';
import { unwrapping, wrapping } from '../fixes';
import { isA, isLibraryClass } from '../questions';
import type { Advice, RuleContext } from '../rule';
import { closestName } from '../spelling';
import { describeNeeded, excerpt, listOf, namesOf, receiverText, textOf } from '../wording';
import { constantCell, fitsInCell, isCell, singleValueAdvice } from './cell-advice';

interface Mismatch extends Pick<RuleContext, 'checker' | 'document'> {
    readonly value: Expression;
    readonly found: Type;
    readonly needed: Type;
}

/** From the most specific to the most general. */
const advisers = [
    results,
    nullable,
    quotedValue,
    choice,
    lambda,
    cell,
    tableData,
    columnOfList,
    wrapInList,
    oneOfList,
    singleValue,
    conversion,
    asText,
    cast,
];

export function adviceOnMismatch(value: Expression, needed: Type, { checker, document }: RuleContext): Advice {
    const mismatch = { value, found: checker.typeOf(value), needed, checker, document };
    for (const advise of advisers) {
        const advice = advise(mismatch);
        if (advice) return advice;
    }
    return {};
}

export function adviceOnResults({ entries }: Tuple): Advice {
    if (entries.length === 0) return { help: 'Make the call a statement of its own.' };
    return {
        help: `Pick one by adding ${listOf(
            entries.map(({ name }) => `.${name}`),
            'or',
        )}, or name each with \`val\`.`,
    };
}

/** "(row) -> ..." */
export function lambdaSketch({ parameters }: Signature, body = '...'): string {
    return `(${parameters.map(({ name }) => name).join(', ')}) -> ${body}`;
}

function results({ found }: Mismatch): Advice | undefined {
    return found.kind === 'tuple' ? adviceOnResults(found) : undefined;
}

function nullable({ checker, document, value, found, needed }: Mismatch): Advice | undefined {
    const present = checker.withNullability(found, false);
    if (!checker.canBeNull(found) || checker.isCore(present, 'Nothing') || !checker.isSubtype(present, needed))
        return undefined;
    return {
        help: `Say what to use in place of \`null\`: ${quoted(`${receiverText(document, value)} ?: default`.trim())}.`,
    };
}

/** `"5"` for `5`, `"true"` for `true`. */
function quotedValue({ checker, value, needed }: Mismatch): Advice | undefined {
    const text = value.kind === 'Literal' && typeof value.value === 'string' ? value.value : '';
    const core = /^-?\d+$/.test(text)
        ? 'Int'
        : /^-?\d+\.\d+$/.test(text)
          ? 'Float'
          : /^(true|false)$/i.test(text)
            ? 'Boolean'
            : undefined;
    if (!core || !checker.isSubtype(checker.coreType(core), needed)) return undefined;
    const bare = text.toLowerCase();
    return { help: `Leave out the quotes: ${quoted(bare)}.`, fix: replacement(value, bare) };
}

/** One of a few strings, or a variant of an enum. */
function choice({ checker, value, needed }: Mismatch): Advice | undefined {
    const written = stringOf(checker.constantOf(value));
    const strings = stringsAllowedBy(needed);
    const closest = written === undefined ? undefined : closestName(written, strings);
    if (closest !== undefined) return { help: `Did you mean ${quoted(spellString(closest))}?` };

    if (strings.length > 0) return { help: 'Choose one of these values.' };
    return variantAdvice(needed, written);
}

/** How to write a variant of the enum that is needed, best the one called `written`. */
export function variantAdvice(needed: Type, written: string | undefined): Advice | undefined {
    const enumeration = membersOfUnion(needed).find((type) => type.kind === 'enum')?.declaration;
    if (!enumeration) return undefined;
    const owner = enumeration.parent?.parent;
    const prefix = `${owner?.kind === 'Class' ? `${owner.name.text}.` : ''}${enumeration.name.text}`;
    const variants = namesOf(enumeration.body?.items ?? []);
    const meant = variants.find((name) => name.toLowerCase() === written?.toLowerCase());
    if (meant) return { help: `Write ${quoted(`${prefix}.${meant}`)}.` };
    return { help: `Write ${quoted(`${prefix}.`)} and then ${listOf(variants, 'or')}.` };
}

function lambda({ checker, needed }: Mismatch): Advice | undefined {
    const signature = signatureIn(needed);
    if (!signature) return undefined;
    const [first] = signature.parameters;
    const isCondition = signature.results.some(({ type }) => printType(type).startsWith('Cell<Boolean'));
    const isRow = first && isA(checker, first.type, 'Row');
    const operand = isRow ? `${first.name}["age"]` : first?.name;
    const body = operand && isCondition ? `${operand} > 18` : isRow ? operand : undefined;
    return {
        help: `Write one such as ${quoted(lambdaSketch(signature, body))}.`,
    };
}

function cell({ checker, document, value, found, needed }: Mismatch): Advice | undefined {
    if (!checker.isCore(needed, 'Cell')) return undefined;
    if (value.kind === 'Infix' && /^[=!]==$/.test(value.operator)) {
        const byContent = value.operator.slice(0, 2);
        return { help: `Compare cells with ${quoted(byContent)}.`, fix: replacement(value.operatorRange, byContent) };
    }
    if (
        value.kind === 'Template' &&
        value.parts.some((part) => part.kind !== 'TemplateText' && isCell(part, checker))
    ) {
        return {
            help: 'A template gives one text, not one for each row. Join cells with `+`, as in `row["name"] + Cell.constant("!")`.',
        };
    }
    const parts = value.kind === 'Infix' ? [value.left, value.right] : [value];
    if (parts.some((part) => isA(checker, checker.typeOf(part), 'Column'))) {
        return { help: 'Take the cell from the row, as in `row["age"]`.' };
    }
    if (isA(checker, found, 'Cell')) {
        return printType(needed).startsWith('Cell<Boolean')
            ? { help: 'Compare it with something, as in `row["age"] > 18`, or `== true` for a Boolean column.' }
            : undefined;
    }
    if (!fitsInCell(found, checker)) return undefined;
    const constant = `For the same value in every row, write ${quoted(constantCell(value, document))}.`;
    return { help: `Compute it from a cell such as \`row["age"]\`. ${constant}` };
}

function singleValue({ checker, document, value, needed }: Mismatch): Advice | undefined {
    const takesCell = membersOfUnion(needed).some((type) => checker.isCore(type, 'Cell'));
    return isCell(value, checker) && !takesCell ? singleValueAdvice(value, checker, document) : undefined;
}

function tableData({ checker, found, needed }: Mismatch): Advice | undefined {
    if (!membersOfUnion(needed).some((type) => printType(type).startsWith('Map<String, List<'))) return undefined;
    const help = 'Give each column a name and a list of values, as in `{"age": [31, 47]}`.';
    return { help: isA(checker, found, 'String') ? `${help} To read a file, use \`Table.fromCsvFile\`.` : help };
}

function columnOfList({ checker, document, value, found, needed }: Mismatch): Advice | undefined {
    const takesColumn = membersOfUnion(needed).some((type) => checker.isCore(type, 'Column'));
    if (!takesColumn || !isA(checker, found, 'List')) return undefined;
    return { help: `Make a column of it: ${quoted(`Column("name", ${excerpt(document, value)})`)}.` };
}

function oneOfList({ checker, value, found, needed }: Mismatch): Advice | undefined {
    const [element] = checker.asInstanceOf(found, 'List')?.substitutions.values() ?? [];
    if (!element || !checker.isSubtype(element, needed)) return undefined;
    if (value.kind !== 'ListLiteral' || value.items.length !== 1) return { help: 'Use one of its elements at a time.' };
    return { help: 'Leave out the brackets.', fix: unwrapping('Remove the brackets', value, value.items[0]) };
}

function wrapInList({ checker, document, value, found, needed }: Mismatch): Advice | undefined {
    const list = membersOfUnion(needed).find((type) => checker.isCore(type, 'List'));
    if (
        !list ||
        isA(checker, found, 'List', 'Map', 'Column') ||
        !checker.isSubtype(checker.coreType('List', found), list)
    )
        return undefined;
    return {
        help: `Put it in a list: ${quoted(`[${excerpt(document, value)}]`)}.`,
        fix: wrapping('Put it in a list', value, '[', ']'),
    };
}

/** A method such as `toTabularDataset` or `toInt` that gives what is needed. */
function conversion({ checker, document, value, found, needed }: Mismatch): Advice | undefined {
    if (value.kind === 'Literal')
        return typeof value.value === 'number' && checker.isSubtype(checker.coreType('Int'), needed)
            ? { help: 'Write a whole number, without a decimal point.' }
            : undefined;
    for (const [name, member] of checker.membersOf(found)) {
        if (member.kind !== 'Fun' || !/^to[A-Z]/.test(name) || resultsOf(member).length !== 1) continue;
        const method = checker.typeOfMember(found, member);
        if (method.kind !== 'callable' || !checker.isSubtype(method.results[0].type, needed)) continue;
        const required = namesOf(parametersOf(member).filter(isRequired));
        if (required.includes('targetName') && isLibraryClass(checker, found, 'Table')) {
            const call = `${receiverText(document, value)}.${name}(${['"target"', ...required.slice(1)].join(', ')})`;
            return { help: `Say which column is to be predicted: ${quoted(call)}.` };
        }
        return { help: `Convert it: ${quoted(`${receiverText(document, value)}.${name}(${required.join(', ')})`)}.` };
    }
    return undefined;
}

function asText({ checker, document, value, found, needed }: Mismatch): Advice | undefined {
    if (!checker.isSubtype(checker.coreType('String'), needed)) return undefined;
    if (isA(checker, found, 'Column')) return { help: 'Pass the name of the column, in quotes.' };
    if (!isA(checker, found, 'Number', 'Boolean')) return undefined;
    if (withoutParentheses(value).kind !== 'Literal')
        return { help: 'A template turns it into text: it stands in backticks, with the value in braces.' };
    return { help: `Text stands in quotes: ${quoted(`"${textOf(document, value)}"`)}.` };
}

function cast({ checker, document, value, found, needed }: Mismatch): Advice | undefined {
    const target = checker.withNullability(membersOfUnion(needed)[0], false);
    const isOpen = checker.constantOf(value).kind === 'unknown';
    if (!isOpen || (found.kind !== 'unknown' && !checker.isSubtype(target, found))) return undefined;
    return {
        help: `If you know that it is ${describeNeeded(checker, target)}, say so: ${quoted(`${receiverText(document, value)} as (${printType(target)})`.trim())}.`,
        fix:
            checker.isCore(target, 'Float') && isAverage(value, checker) && value.parent?.kind !== 'Prefix'
                ? insertion(value.end, ' as (Float)')
                : undefined,
    };
}

/** The mean and the median of a column are numbers, whatever its type says. */
function isAverage(value: Expression, checker: Checker): boolean {
    const callee = value.kind === 'Call' && checker.calleeOf(value);
    return !!callee && callee.kind === 'Fun' && /^safeds\..*\.Column\.(?:mean|median)$/.test(qualifiedNameOf(callee));
}
