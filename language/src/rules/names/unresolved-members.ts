/** Why the name after a dot refers to nothing, and what to do about it. */
import { isNamed } from '../../semantics';
import type { Checker, Tuple, Type } from '../../semantics';
import { quoted, replacement, spellString } from '../../syntax';
import type { MemberAccess, Name } from '../../syntax';
import { isA, isCalled, isLibraryClass, lastNameOf, stemsFromMistake, whenPresent } from '../questions';
import type { Advice, Finding, RuleContext } from '../rule';
import { isRespelling, suggestByWords, suggestName } from '../spelling';
import { capitalized, count, describeType, excerpt, listOf, subject } from '../wording';
import { foreignMembers } from './habits';
import { unquotedPath } from './misread-values';

/** Whether the receiver is at fault, and not the member. */
export function hasBrokenReceiver({ receiver }: MemberAccess, checker: Checker): boolean {
    const type = checker.typeOf(receiver);
    if (type.kind === 'class' || type.kind === 'tuple') return false;
    if (type.kind !== 'static') return stemsFromMistake(type);
    const name = lastNameOf(receiver);
    return !name || checker.declarationOf(name) !== type.instance.declaration || type.instance.kind === 'variant';
}

export function explainMember(access: MemberAccess, context: RuleContext): Finding {
    const { checker, document } = context;
    const { target } = access.member;
    const type = checker.typeOf(access.receiver);
    if (type.kind === 'tuple') return explainResult(access, type, context);

    const name = quoted(target.text);
    const receiver = excerpt(document, access.receiver, '');
    const members = [...checker.membersOf(type).keys()];
    const present = whenPresent(checker, type);
    const owner = capitalized(describeType(checker, checker.isCore(present, 'Nothing') ? type : present));
    const message = `${owner} has no member ${name}.`;
    const advice =
        unquotedPath(access, context) ??
        foreignMember(target, type, receiver, checker) ??
        wrongSide(access, type, context) ??
        suggestName(target, members) ??
        deeperMember(target, type, receiver, checker) ??
        columnAsMember(access, type, receiver, checker) ??
        memberOfTable(target, type, receiver, checker) ??
        suggestByWords(target, members);
    return { message, help: members.length > 0 ? `Its members are ${listOf(members)}.` : undefined, ...advice };
}

function explainResult(access: MemberAccess, { entries }: Tuple, { document }: RuleContext): Finding {
    const names = entries.map(({ name }) => name);
    const gives = `${capitalized(subject(document, access.receiver))} gives ${count(names.length, 'result')}`;
    const name = quoted(access.member.target.text);
    if (names.length === 0) return { message: `${gives}, so there is nothing to take ${name} from.` };
    const assignees = names.map((result) => `val ${result}`).join(', ');
    return {
        message: `${gives}, ${listOf(names)}, and ${name} is none of them.`,
        help: `Pick one with ${quoted(`.${names[0]}`)}, or name them all: ${quoted(`${assignees} = ...;`)}.`,
        ...suggestName(access.member.target, names),
    };
}

function foreignMember({ text }: Name, type: Type, receiver: string, checker: Checker): Advice | undefined {
    const instance = type.kind === 'static' ? type.instance : whenPresent(checker, checker.widen(type));
    if (instance.kind !== 'class') return undefined;
    for (const { declaration } of [instance, ...checker.supertypesOf(instance)]) {
        const habits = checker.binder.isLibrary(declaration) ? foreignMembers[declaration.name.text] : undefined;
        const [, form] = Object.entries(habits ?? {}).find(([habit]) => isRespelling(text, habit)) ?? [];
        if (form && checker.membersOf(type).has(form.split(/\W/, 1)[0])) {
            return { help: `In Safe-DS, write ${quoted(`${receiver}.${form}`)}.` };
        }
    }
    return undefined;
}

/** A member of instances asked of the class, or the reverse. */
function wrongSide(access: MemberAccess, type: Type, { checker, document }: RuleContext): Advice | undefined {
    const { text } = access.member.target;
    if (type.kind === 'static') {
        if (type.instance.kind !== 'class' || !checker.membersOf(type.instance).has(text)) return undefined;
        const { name, parameters } = type.instance.declaration;
        const belongs = `${quoted(text)} belongs to each ${quoted(name.text)}, not to the class.`;
        if (!parameters || parameters.items.some(({ defaultValue }) => !defaultValue)) {
            return { help: `${belongs} Put a placeholder that holds one before the dot.` };
        }
        const created = `${excerpt(document, access.receiver, name.text)}()`;
        const fix = replacement(
            { start: access.receiver.end, end: access.receiver.end },
            '()',
            `Write ${quoted(created)}`,
        );
        return { help: `${belongs} Create one first: ${quoted(`${created}.${text}`)}.`, fix };
    }
    if (!isNamed(type) || !checker.membersOf({ kind: 'static', instance: type }).has(text)) return undefined;
    return { help: `It belongs to the class itself. Write ${quoted(`${type.declaration.name.text}.${text}`)}.` };
}

/** `table.histograms()` for `table.plot.histograms()`. */
function deeperMember(target: Name, type: Type, receiver: string, checker: Checker): Advice | undefined {
    const paths: string[] = [];
    for (const [name, member] of checker.membersOf(type)) {
        const group = member.kind === 'Attribute' ? checker.typeOfMember(type, member) : undefined;
        // Attributes such as `plot` and `str` only group further members.
        if (group?.kind !== 'class' || !/(Plotter|Operations)$/.test(group.declaration.name.text)) continue;
        const inners = [...checker.membersOf(group).keys()];
        const same = inners.filter((inner) => isRespelling(target.text, inner));
        const longer = inners.filter(
            (inner) => inner.startsWith(target.text) && /[A-Z]/.test(inner.charAt(target.text.length)),
        );
        paths.push(...[...same, ...longer].map((inner) => `${name}.${inner}`));
    }
    if (paths.length === 0) return undefined;
    return {
        help: `Write ${listOf(
            paths.map((path) => `${receiver}.${path}`),
            'or',
        )}.`,
        fix:
            paths.length === 1 && isRespelling(target.text, paths[0].split('.')[1])
                ? replacement(target, paths[0])
                : undefined,
    };
}

function columnAsMember(access: MemberAccess, type: Type, receiver: string, checker: Checker): Advice | undefined {
    const { text } = access.member.target;
    if (isLibraryClass(checker, type, 'Table') && isCalled(access)) {
        const column = checker.membersOf(checker.coreType('Column')).has(text);
        return column
            ? { help: `Pick a column first, as in ${quoted(`${receiver}.getColumn("name").${text}()`)}.` }
            : undefined;
    }
    if (isCalled(access) || type.kind !== 'class') return undefined;
    const name = spellString(text);
    if (isA(checker, type, 'Row')) {
        const fix = replacement({ start: access.receiver.end, end: access.end }, `[${name}]`);
        return { help: `For the cell in that column, write ${quoted(`${receiver}[${name}]`)}.`, fix };
    }
    if (isA(checker, type, 'Map'))
        return { help: `For the value of that key, write ${quoted(`${receiver}[${name}]`)}.` };
    if (!isLibraryClass(checker, type, 'Table')) return undefined;
    return { help: `For the column of that name, write ${quoted(`${receiver}.getColumn(${name})`)}.` };
}

/** `dataset.rowCount` for `dataset.toTable().rowCount`. */
function memberOfTable({ text }: Name, type: Type, receiver: string, checker: Checker): Advice | undefined {
    const toTable = checker.membersOf(type).get('toTable');
    const method = toTable && checker.typeOfMember(type, toTable);
    if (method?.kind !== 'callable' || !method.results.some((it) => checker.membersOf(it.type).has(text)))
        return undefined;
    return { help: `A table has it: write ${quoted(`${receiver}.toTable().${text}`)}.` };
}
