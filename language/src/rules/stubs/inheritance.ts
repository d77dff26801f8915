import { isFullyKnown, printType, pythonMacroOf, pythonNameOf, typeParametersOf } from '../../semantics';
import type { Checker } from '../../semantics';
import { quoted, replacement } from '../../syntax';
import type { ClassMember } from '../../syntax';
import { inStub } from '../rule';
import type { Rule, Topic } from '../rule';
import { seeAlso } from '../wording';
import { onOverrides, reasonsOf } from './overriding';

const family = (inherited: string, own: string): string =>
    `class Model {\n    ${inherited}\n}\n\nclass Tree sub Model {\n    ${own}\n}`;
const SCORE = '@Pure fun score() -> result: Float';
const NARROWER = family(SCORE, '@Pure fun score() -> result: Int');
const INHERITED_HERE = 'The inherited member is declared here.';

function hasMacro(member: ClassMember, checker: Checker): boolean {
    return member.kind === 'Fun' && pythonMacroOf(checker, member) !== undefined;
}

const cycle: Rule = {
    code: 'inheritance/cycle',
    severity: 'error',
    reason: 'The chain of parent classes must end.',
    example: inStub('class Model sub Tree\nclass Tree sub Model', 'class Model\nclass Tree sub Model'),
    reportsOnce: true,
    visit: {
        Class(node, { checker, report }) {
            const [parent] = node.parentTypes;
            const type = parent && checker.typeOf(node);
            if (type?.kind !== 'class' || !checker.supertypesOf(type).some(({ declaration }) => declaration === node))
                return;
            report(parent, {
                message: `${quoted(node.name.text)} inherits from itself.`,
                help: 'Remove one `sub` of the circle.',
            });
        },
    },
};

const multipleInheritance: Rule = {
    code: 'inheritance/multiple-inheritance',
    severity: 'error',
    reason: 'A class has one parent.',
    example: inStub('class Model\nclass Plant\nclass Tree sub Model, Plant', 'class Model\nclass Tree sub Model'),
    visit: {
        Class({ parentTypes, name }, { report }) {
            for (const parent of parentTypes.slice(1)) {
                report(parent, {
                    message: `${quoted(name.text)} already has a parent class.`,
                    help: 'Keep one, and declare the members of the others in the class itself.',
                });
            }
        },
    },
};

const notAClass: Rule = {
    code: 'inheritance/not-a-class',
    severity: 'error',
    reason: 'Only classes can be inherited from.',
    example: inStub('enum Model\nclass Tree sub Model', 'class Model\nclass Tree sub Model'),
    visit: {
        Class({ parentTypes: [parent] }, { checker, report }) {
            const type = parent && checker.typeOf(parent);
            if (!type || type.kind === 'class' || type.kind === 'unknown') return;
            report(parent, {
                message: `A parent must be a class, but ${quoted(printType(type))} is none.`,
                help: 'Name a class after `sub`, or remove it.',
            });
        },
    },
};

const nullable: Rule = {
    code: 'inheritance/nullable',
    severity: 'error',
    reason: 'An instance of a class is never `null`.',
    example: inStub('class Model\nclass Tree sub Model?', 'class Model\nclass Tree sub Model'),
    visit: {
        Class({ parentTypes: [parent] }, { checker, document, report }) {
            const type = parent && checker.typeOf(parent);
            if (type?.kind !== 'class' || !type.isNullable) return;
            const mark = { start: parent.end - 1, end: parent.end };
            const fix = document.text[mark.start] === '?' ? replacement(mark, '', 'Remove the `?`') : undefined;
            report(parent, { message: 'A parent class cannot be nullable.', help: 'Remove the `?`.', fix });
        },
    },
};

const incompatibleMember: Rule = {
    code: 'inheritance/incompatible-to-overridden-member',
    severity: 'error',
    reason: 'Code that knows only the parent class must work with the subclass too.',
    example: inStub(family(SCORE, '@Pure fun score() -> result: String'), NARROWER),
    visit: onOverrides(({ member, overridden, ownType, inheritedType }, { checker, report }) => {
        if (checker.isSubtype(ownType, inheritedType)) return;
        report(member.name, {
            message: `${quoted(member.name.text)} must fit the inherited ${quoted(printType(inheritedType))}, but is ${quoted(printType(ownType))}.`,
            help:
                member.kind === 'Fun'
                    ? 'Keep the names of the parameters. Their types may only get wider, and those of the results narrower.'
                    : 'Its type may only get narrower.',
            related: seeAlso(checker, overridden, INHERITED_HERE),
            isConsequence: !isFullyKnown(ownType) || !isFullyKnown(inheritedType),
        });
    }),
};

const identicalMember: Rule = {
    code: 'inheritance/identical-to-overridden-member',
    severity: 'info',
    reason: 'A member that repeats the inherited one adds nothing.',
    example: inStub(family(SCORE, SCORE), NARROWER),
    visit: onOverrides(({ member, overridden, ownType, inheritedType }, { checker, report }) => {
        const traits = (it: ClassMember): string =>
            JSON.stringify([typeParametersOf(it).length, pythonNameOf(checker, it), reasonsOf(it, checker).sort()]);
        if (hasMacro(member, checker) || hasMacro(overridden, checker) || traits(member) !== traits(overridden)) return;
        if (!checker.isSubtype(ownType, inheritedType) || !checker.isSubtype(inheritedType, ownType)) return;
        report(member.name, {
            message: `${quoted(member.name.text)} is the same as the inherited member.`,
            help: 'Remove it.',
            related: seeAlso(checker, overridden, INHERITED_HERE),
        });
    }),
};

const pythonName: Rule = {
    code: 'inheritance/python-name',
    severity: 'error',
    reason: 'Python picks an overriding member by its name, so both must have the same one.',
    example: inStub(family(SCORE, '@PythonName("tree_score")\n    @Pure fun score() -> result: Int'), NARROWER),
    visit: onOverrides(({ member, overridden }, { checker, report }) => {
        const [own, inherited] = [member, overridden].map((it) => pythonNameOf(checker, it));
        if (own === inherited) return;
        report(member.name, {
            message: `In Python this member is ${quoted(own)}, but the one that it overrides is ${quoted(inherited)}.`,
            help: 'Give both the same `@PythonName`.',
            related: seeAlso(checker, overridden, INHERITED_HERE),
            isConsequence: hasMacro(member, checker) || hasMacro(overridden, checker),
        });
    }),
};

const pythonMacro: Rule = {
    code: 'inheritance/python-macro',
    severity: 'error',
    reason: 'A macro is filled in by the declared type of its receiver, so overriding would have no reliable effect.',
    example: inStub(family(SCORE, '@PythonMacro("len($this)")\n    @Pure fun score() -> result: Int'), NARROWER),
    visit: onOverrides(({ member, overridden }, { checker, report }) => {
        const isOwn = hasMacro(member, checker);
        if (!isOwn && !hasMacro(overridden, checker)) return;
        report(member.name, {
            message: `A method with \`@PythonMacro\` cannot ${isOwn ? 'override another' : 'be overridden'}.`,
            help: 'Give this method another name, or do without the macro.',
            related: seeAlso(checker, overridden, INHERITED_HERE),
        });
    }),
};

export const inheritanceRules: Topic = {
    title: 'Inheritance',
    rules: [
        cycle,
        multipleInheritance,
        notAClass,
        nullable,
        incompatibleMember,
        identicalMember,
        pythonName,
        pythonMacro,
    ],
};
