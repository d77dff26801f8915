import { packageOf, placeholdersDeclaredBy, statementsOfCell } from '../../binding';
import { parametersOf, resultsOf, typeParametersOf } from '../../semantics';
import type { Checker } from '../../semantics';
import { quoted } from '../../syntax';
import type { Class, Declaration, Module, ModuleMember, Placeholder, Statement } from '../../syntax';
import { isMisplaced } from '../placement';
import { onEach } from '../rule';
import type { Rule, RuleContext } from '../rule';
import { repeatsIn } from '../sequences';
import { nounFor, seeAlso, withArticle } from '../wording';

function placeholdersOf(statements: readonly Statement[]): Placeholder[] {
    return statements.flatMap(placeholdersDeclaredBy);
}

function reportClash(later: Declaration, first: Declaration, { checker, document, report }: RuleContext): void {
    const reassigns = later.kind === 'Placeholder' && (first.kind === 'Placeholder' || first.kind === 'Parameter');
    const inNewCell =
        document.kind === 'cell' && later.parent?.parent?.kind === 'Module' ? ', or declare it in a new cell' : '';
    report(later.name, {
        message: `There is already ${withArticle(nounFor(first))} named ${quoted(later.name.text)}.`,
        help: reassigns
            ? `A name keeps its value. Give the new value another name${inNewCell}.`
            : 'Rename one of the two.',
        related: seeAlso(checker, first, 'The first one is declared here.'),
    });
}

function requireUnique(declarations: readonly Declaration[], context: RuleContext): void {
    for (const { item, first } of repeatsIn(declarations, ({ name }) => name.text || undefined)) {
        if (!isMisplaced(item, context.document)) reportClash(item, first, context);
    }
}

function checkImports({ imports }: Module, { checker, report }: RuleContext): void {
    const imported = imports
        .flatMap(({ declarations }) => declarations ?? [])
        .filter((it) => checker.declarationOf(it));
    for (const { item, first } of repeatsIn(imported, ({ alias, target }) => (alias ?? target).text)) {
        const name = item.alias ?? item.target;
        const isSame = checker.declarationOf(item) === checker.declarationOf(first);
        report(name, {
            message: `The name ${quoted(name.text)} is already imported.`,
            help: isSame ? 'Remove one of the two.' : 'Give one of them another name with `as`.',
            related: seeAlso(checker, first, 'The first import is here.'),
        });
    }
}

/** Two pipelines of one cell may use the same names, as they may in a file. */
function checkCell(module: Module, context: RuleContext): void {
    const topLevel = placeholdersOf(module.statements);
    requireUnique(
        [...module.members, ...topLevel].sort((a, b) => a.start - b.start),
        context,
    );
    if (topLevel.length === 0) return;
    const byName = new Map(topLevel.map((placeholder) => [placeholder.name.text, placeholder]));
    for (const inner of placeholdersOf(statementsOfCell(context.document).filter((it) => it.parent !== module))) {
        const outer = byName.get(inner.name.text);
        if (!outer) continue;
        if (outer.start < inner.start) reportClash(inner, outer, context);
        else if (byName.delete(outer.name.text)) reportClash(outer, inner, context);
    }
}

function isShared({ kind, visibility }: ModuleMember): boolean {
    return kind !== 'Pipeline' && visibility?.level !== 'private';
}

/** All packages under `safeds` are visible everywhere, so they share one set of names. */
function twinInAnotherFile(member: ModuleMember, { binder }: Checker): ModuleMember | undefined {
    const isBuiltIn = (name: string): boolean => name.split('.', 1)[0] === 'safeds';
    const own = packageOf(member);
    return (isBuiltIn(own) ? binder.packageNames(member).filter(isBuiltIn) : [own])
        .flatMap((name) => binder.declarationsInPackage(member, name, member.name.text))
        .find((other) => other.module !== member.module && isShared(other) && !binder.isLibrary(other));
}

function checkFile(module: Module, context: RuleContext): void {
    const { checker, report } = context;
    requireUnique(module.members, context);
    if (!module.packageName) return;
    for (const member of module.members.filter(isShared)) {
        const twin = twinInAnotherFile(member, checker);
        if (!twin) continue;
        report(member.name, {
            message: `${quoted(checker.binder.documentOf(twin).id)} also declares ${quoted(member.name.text)} in the package ${quoted(packageOf(twin))}.`,
            help: 'Rename one of the two, or make them `private`.',
            related: seeAlso(checker, twin, 'The other one is declared here.'),
        });
    }
}

function checkClass(node: Class, context: RuleContext): void {
    const { checker } = context;
    const members = node.body?.items ?? [];
    requireUnique([...typeParametersOf(node), ...parametersOf(node)], context);
    requireUnique(members, context);
    const type = checker.typeOf(node);
    const [parent] = type.kind === 'class' ? checker.supertypesOf(type) : [];
    if (!parent || parent.declaration === node) return;
    for (const member of members.filter((it) => !('isStatic' in it) || it.isStatic)) {
        const inherited = checker.membersOf(parent).get(member.name.text);
        if (inherited) reportClash(member, inherited, context);
    }
}

export const duplicate: Rule = {
    code: 'name/duplicate',
    severity: 'error',
    reason: 'A name means one thing within a cell, pipeline, segment, class or package. A later cell may declare it again.',
    example: { bad: 'val size = 1;\nval size = 2;', good: 'val small = 1;\nval large = 2;' },
    visit: {
        Module(module, context) {
            checkImports(module, context);
            (context.document.kind === 'cell' ? checkCell : checkFile)(module, context);
        },
        Class: checkClass,
        EnumBody: ({ items }, context) => requireUnique(items, context),
        Pipeline: ({ body }, context) => requireUnique(placeholdersOf(body.items), context),
        ...onEach(['Segment', 'BlockLambda'], (node, context) => {
            requireUnique([...parametersOf(node), ...placeholdersOf(node.body.items)], context);
            requireUnique(resultsOf(node), context);
        }),
        ...onEach(['Annotation', 'CallableType', 'EnumVariant', 'ExpressionLambda', 'Fun'], (node, context) => {
            requireUnique([...typeParametersOf(node), ...parametersOf(node)], context);
            requireUnique(resultsOf(node), context);
        }),
    },
};
