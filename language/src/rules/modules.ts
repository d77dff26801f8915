import { insertion, quoted, spellName } from '../syntax';
import type { DocumentKind, Import } from '../syntax';
import { keywordRemoval } from './fixes';
import { foreignPackages } from './names/habits';
import { isMisplaced } from './placement';
import type { Advice, Rule, RuleContext, Topic, Visitors } from './rule';
import { suggestName } from './spelling';
import { declarationsUsedIn, isUnused } from './uses';
import { capitalized, nounFor, withArticle } from './wording';

const GREETING = 'segment greet() { print("hi"); }';
const STUB = '@Pure fun double(n: Int) -> result: Int';

function packageAdvice(
    { packageName, declarations = [], module }: Import,
    { checker: { binder } }: RuleContext,
): Advice {
    const [first] = declarations;
    const [home] = first ? binder.packagesExporting(module, first.target.text) : [];
    const name = first && quoted(first.target.text);
    if (home?.startsWith('safeds.')) return { help: `${name} is built in and needs no import. Remove this line.` };
    const builtIn = foreignPackages.get(packageName.text.split('.', 1)[0]);
    if (builtIn) return { help: `Remove this line. ${builtIn}` };
    const suggestion = suggestName(packageName, home ? [home] : binder.packageNames(module));
    if (suggestion) return suggestion;
    if (home) return { help: `${name} is in the package ${quoted(home)}.` };
    return {
        help: `A package comes from \`.sds\` and \`.sdsstub\` files that start with ${quoted(`package ${packageName.text}`)}. Python code needs such a stub file before it can be imported.`,
    };
}

const emptyPackage: Rule = {
    code: 'import/empty-package',
    severity: 'error',
    reason: 'An import names a Safe-DS package that has declarations. A Python module is not one until a stub file describes it.',
    example: { bad: 'from maths import pi', good: 'from math import pi' },
    visit: {
        Import(node, context) {
            const { binder } = context.checker;
            const { text } = node.packageName;
            const exists = binder.hasPackage(node, text);
            if (!text || (exists && binder.namesInPackage(node, text).size > 0)) return;
            if (node.declarations?.some(({ target }) => binder.declarationsInPackage(node, text, target.text).length))
                return;
            context.report(
                node.packageName,
                exists
                    ? {
                          message: `The package ${quoted(text)} has nothing that can be imported.`,
                          help: 'Declare a segment or a stub in it that is neither `private` nor `internal`.',
                      }
                    : { message: `There is no package ${quoted(text)}.`, ...packageAdvice(node, context) },
            );
        },
    },
};

const missingPackage: Rule = {
    code: 'module/missing-package',
    severity: 'error',
    reason: 'Others import the declarations of a file by its package.',
    example: { kind: 'pipeline', verbatim: true, bad: GREETING, good: `package greetings\n\n${GREETING}` },
    silentInCells: true,
    silentAfterSyntaxErrors: true,
    visit: {
        Module({ packageName, members: [first], imports }, { document, report }) {
            if (packageName || !first) return;
            const stem = /([^/\\]*)\.\w+$/.exec(document.id)?.[1] ?? '';
            const name = /^[a-z][a-zA-Z0-9]*$/.test(stem) && stem !== 'safeds' ? spellName(stem) : 'main';
            // Before `package`, an annotation would belong to the file and no longer to the declaration.
            const offset = imports.length > 0 ? imports[0].start : 0;
            report(first.name, {
                message: 'A file with declarations must name its package.',
                help: `Start the file with ${quoted(`package ${name}`)}.`,
                fix: { ...insertion(offset, `package ${name}\n\n`), title: `Add ${quoted(`package ${name}`)}` },
            });
        },
    },
};

function onMisplaced(kinds: readonly DocumentKind[], help: string): Visitors {
    return {
        Module({ members }, { document, report }) {
            if (!kinds.includes(document.kind)) return;
            const place = { cell: 'a cell', pipeline: 'a `.sds` file', stub: 'a `.sdsstub` file', mixed: '' }[
                document.kind
            ];
            for (const member of members.filter((it) => isMisplaced(it, document))) {
                report(member.name, {
                    message: `${capitalized(withArticle(nounFor(member)))} cannot be declared in ${place}.`,
                    help,
                });
            }
        },
    };
}

const forbiddenInPipelineFile: Rule = {
    code: 'module/forbidden-in-pipeline-file',
    severity: 'error',
    reason: 'Classes, functions, attributes, enums and annotations describe Python code, and belong in `.sdsstub` files, not in cells or `.sds` files.',
    example: { bad: STUB, good: 'segment double(n: Int) -> result: Int {\n    yield result = 2 * n;\n}' },
    visit: onMisplaced(
        ['cell', 'pipeline'],
        'It is a stub, which describes Python code: move it to a `.sdsstub` file in the same folder, and import it. For code written in Safe-DS, declare a `segment`.',
    ),
};

const forbiddenInStubFile: Rule = {
    code: 'module/forbidden-in-stub-file',
    severity: 'error',
    reason: 'A stub file only describes Python code. Pipelines and segments belong in cells or `.sds` files.',
    example: { kind: 'stub', bad: GREETING, good: STUB },
    visit: onMisplaced(['stub'], 'Move it to a `.sds` file or a cell.'),
};

const builtinPackage: Rule = {
    code: 'module/pipeline-file-in-builtin-package',
    severity: 'error',
    reason: 'The packages under `safeds` belong to the library.',
    example: { kind: 'pipeline', verbatim: true, bad: 'package safeds.sales', good: 'package sales' },
    visit: {
        Module({ packageName }, { document, report }) {
            if (document.kind !== 'pipeline' || packageName?.text.split('.', 1)[0] !== 'safeds') return;
            report(packageName, {
                message: 'A `.sds` file cannot be in a package under `safeds`.',
                help: 'Choose a package name that starts differently.',
            });
        },
    },
};

const unusedMember: Rule = {
    code: 'module-member/unused',
    severity: 'warning',
    reason: 'A `private` or `internal` declaration that its file or package does not use cannot be used by anyone.',
    example: { kind: 'pipeline', bad: `private ${GREETING}`, good: GREETING },
    silentInCells: true,
    silentAfterSyntaxErrors: true,
    visit: {
        Module({ members }, { checker, document, report }) {
            for (const member of members) {
                const level = member.visibility?.level;
                if (
                    !level ||
                    member.kind === 'Pipeline' ||
                    checker.binder.isLibrary(member) ||
                    !isUnused(checker, member)
                )
                    continue;
                const others = level === 'internal' ? checker.binder.otherFilesOfPackage(document) : [];
                if (others.some(({ module }) => declarationsUsedIn(checker, module).has(member))) continue;
                report(member.name, {
                    message: `The ${level} ${nounFor(member)} ${quoted(member.name.text)} is never used.`,
                    help: `Remove it, or remove ${quoted(level)} so that others can import it.`,
                });
            }
        },
    },
};

const pipelineVisibility: Rule = {
    code: 'pipeline/visibility',
    severity: 'error',
    reason: 'A pipeline is always private to its file, so `internal` is an error, and `private` gets an info.',
    example: { bad: 'internal pipeline main {}', good: 'pipeline main {}' },
    visit: {
        Pipeline({ visibility }, { document, report }) {
            if (!visibility) return;
            const isPrivate = visibility.level === 'private';
            report(visibility, {
                severity: isPrivate ? 'info' : 'error',
                message: `A pipeline is always private${isPrivate ? '' : ', so it cannot be `internal`'}.`,
                help: `Remove ${quoted(visibility.level)}.`,
                fix: keywordRemoval(document, visibility),
            });
        },
    },
};

export const moduleRules: Topic = {
    title: 'Files and imports',
    rules: [
        emptyPackage,
        missingPackage,
        forbiddenInPipelineFile,
        forbiddenInStubFile,
        builtinPackage,
        unusedMember,
        pipelineVisibility,
    ],
};
