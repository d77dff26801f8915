/** Why the name after a dot refers to nothing, and what to do about it. */
import { isNamed } from '../../semantics';
import type { Checker, Tuple, Type } from '../../semantics';
import { MAX_QUOTED_LENGTH, quoted, replacement, spellString } from '../../syntax';
import type { Call, MemberAccess, Name, Reference } from '../../syntax';
import { isA, isCalled, isLibraryClass, lastNameOf, stemsFromMistake, whenPresent } from '../questions';
import type { Advice, Finding, RuleContext } from '../rule';
import { isRespelling, suggestByWords, suggestName } from '../spelling';
import { capitalized, count, describeType, excerpt, listOf, MAX_LISTED, receiverText, subject } from '../wording';
import { memberHabits } from './member-habits';
import { unquotedPath } from './misread-values';

const CAST_FIRST = 'Say what it is with a cast, as in `(value as (String)).length()`.';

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
    if (type.kind === 'unknown') {
        const message = `The type of ${subject(document, access.receiver)} is not known, so it has no member ${name}.`;
        return { message, help: CAST_FIRST };
    }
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
    return { message, ...(advice ?? (checker.isCore(present, 'Any') ? { help: CAST_FIRST } : allMembers(members))) };
}

function allMembers(members: readonly string[]): Advice {
    if (members.length === 1) return { help: `Its only member is ${quoted(members[0])}.` };
    if (members.length > MAX_LISTED) return { help: `Press Tab after the dot to see its ${members.length} members.` };
    return { help: members.length > 0 ? `Its members are ${listOf(members)}.` : 'It has no members.' };
}

function explainResult(access: MemberAccess, { entries }: Tuple, { document }: RuleContext): Finding {
    const names = entries.map(({ name }) => name);
    const gives = `${capitalized(subject(document, access.receiver))} gives ${count(names.length, 'result')}`;
    const name = quoted(access.member.target.text);
    if (names.length === 0) {
        return {
            message: `${gives}, so there is nothing to take ${name} from.`,
            help: 'End the statement after the call.',
        };
    }
    const assignees = names.map((result) => `val ${result}`).join(', ');
    return {
        message: `${gives}, ${listOf(names)}, and ${name} is none of them.`,
        help: `Pick one with ${quoted(`.${names[0]}`)}, or name them all: ${quoted(`${assignees} = ...;`)}.`,
        ...suggestName(access.member.target, names),
    };
}

function foreignMember({ text }: Name, type: Type, receiver: string, checker: Checker): Advice | undefined {
    const instance = type.kind === 'static' ? type.instance : whenPresent(checker, checker.widen(type));
    const exists = [...checker.membersOf(type).keys()].some((name) => isRespelling(text, name));
    if (instance.kind !== 'class' || exists) return undefined;
    for (const { declaration } of [instance, ...checker.supertypesOf(instance)]) {
        const owner = declaration.name.text;
        const habits = memberHabits.get(type.kind === 'static' ? `static ${owner}` : owner);
        const [, remedy] = [...(habits ?? [])].find(([habit]) => isRespelling(text, habit)) ?? [];
        if (!remedy || !checker.binder.isLibrary(declaration)) continue;
        if (typeof remedy !== 'string') return { help: remedy.remark };
        const on = (value: string): string => remedy.split('$').join(value);
        const standIn = type.kind === 'static' ? owner : owner.toLowerCase();
        const code = receiver && on(receiver).length <= MAX_QUOTED_LENGTH ? on(receiver) : on(standIn);
        return { help: `In Safe-DS, write ${quoted(code)}.` };
    }
    return undefined;
}

/** `mean(ages)` for `ages.mean()`, and `sqrt(cell)` for `cell.math.sqrt()`. */
export function memberOfArgument(use: Reference, { checker, document }: RuleContext): Advice | undefined {
    const [first, ...others] = isCalled(use) ? (use.parent as Call).arguments.items : [];
    if (!first || first.target) return undefined;
    const type = checker.typeOf(first.value);
    const receiver = receiverText(document, first.value);
    const own = [...checker.membersOf(type).values()].find(({ name }) => isRespelling(use.target.text, name.text));
    if (!own) {
        const calls = deeperPaths(use.target, type, checker).map((path) => `${path}()`);
        return foreignMember(use.target, type, receiver, checker) ?? pathAdvice(receiver, calls);
    }
    const rest = own.kind === 'Fun' ? `(${others.map((argument) => excerpt(document, argument)).join(', ')})` : '';
    return { help: `Ask the value itself: ${quoted(`${receiver}.${own.name.text}${rest}`)}.` };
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

/** Nested enums, and attributes such as `plot` and `str`, only group further members. These are the ways to a name among those. */
function deeperPaths({ text }: Name, type: Type, checker: Checker): string[] {
    const fits = (inner: string): boolean =>
        isRespelling(text, inner) || (inner.startsWith(text) && /[A-Z]/.test(inner.charAt(text.length)));
    return [...checker.membersOf(type)].flatMap(([name, member]) => {
        if (member.kind !== 'Attribute' && member.kind !== 'Enum') return [];
        const group = checker.typeOfMember(type, member);
        const isGroup =
            group.kind === 'class'
                ? /(Plotter|Operations)$/.test(group.declaration.name.text)
                : group.kind === 'static';
        if (!isGroup) return [];
        return [...checker.membersOf(group).keys()].filter(fits).map((inner) => `${name}.${inner}`);
    });
}

function pathAdvice(receiver: string, paths: readonly string[]): Advice | undefined {
    const written = paths.map((path) => `${receiver}.${path}`);
    return paths.length > 0 ? { help: `Write ${listOf(written, 'or')}.` } : undefined;
}

/** `table.histograms()` for `table.plot.histograms()`. */
function deeperMember(target: Name, type: Type, receiver: string, checker: Checker): Advice | undefined {
    const paths = deeperPaths(target, type, checker);
    const advice = pathAdvice(receiver, paths);
    const isCertain = paths.length === 1 && isRespelling(target.text, paths[0].split('.')[1]);
    return isCertain ? { ...advice, fix: replacement(target, paths[0]) } : advice;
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
