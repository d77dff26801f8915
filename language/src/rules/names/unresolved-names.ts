/** Why a name that stands alone refers to nothing, and what to do about it. */
import { query } from '../../semantics';
import type { Checker } from '../../semantics';
import { ancestors, enclosing, quoted, replacement, walk } from '../../syntax';
import type { AnnotationCall, Declaration, Fix, Module, NamedType, Reference, SourceDocument } from '../../syntax';
import { isCalled } from '../questions';
import type { Advice, Finding, RuleContext } from '../rule';
import { isRespelling, suggestByWords, suggestName } from '../spelling';
import { listOf, nounFor, seeAlso, withArticle } from '../wording';
import { foreignLiterals, foreignNames, foreignTypes } from './habits';
import { besideRow, bareVariant, forgottenLambda, unquotedPath, unquotedText } from './misread-values';
import { memberOfArgument } from './unresolved-members';

type Use = Reference | NamedType | AnnotationCall;
type Explanation = (use: Use, context: RuleContext) => Finding | undefined;

const meanings = { Reference: 'value', NamedType: 'type', AnnotationCall: 'annotation' } as const;
const wanted = { Reference: 'name', NamedType: 'type', AnnotationCall: 'annotation' };

const CHECK_SPELLING = 'Check the spelling, or import it.';

/** From the surest cause to the least sure. */
const explanations: readonly Explanation[] = [foreignWord, outOfReach, renamedByImport, wrongKind, notImported];

export function explainName(use: Use, context: RuleContext): Finding {
    for (const explain of explanations) {
        const finding = explain(use, context);
        if (finding) return finding;
    }
    const message = `The ${wanted[use.kind]} ${quoted(use.target.text)} is not declared.`;
    return { message, ...adviceFor(use, context) };
}

function foreignWord({ kind, target }: Use): Finding | undefined {
    if (kind === 'AnnotationCall') return undefined;
    const word = (kind === 'Reference' ? foreignLiterals : foreignTypes).get(target.text);
    if (word === undefined) return undefined;
    return {
        message: `Safe-DS has no ${quoted(target.text)}.`,
        help: `Write ${quoted(word)}.`,
        fix: replacement(target, word),
    };
}

/** The placeholders and lambda results of a module by name, wherever they are. */
const localsOf = query((_checker: Checker, module: Module): ReadonlyMap<string, Declaration[]> => {
    const locals = new Map<string, Declaration[]>();
    walk(module, (node) => {
        if (node.kind !== 'Placeholder' && node.kind !== 'LambdaResult') return;
        const namesakes = locals.get(node.name.text) ?? [];
        locals.set(node.name.text, namesakes);
        namesakes.push(node);
    });
    return locals;
});

/** The name is declared, but below, or inside something else. */
function outOfReach(use: Use, { checker, document }: RuleContext): Finding | undefined {
    if (use.kind !== 'Reference') return undefined;
    const name = quoted(use.target.text);
    const around = new Set(ancestors(use));
    const locals = localsOf(checker, use.module).get(use.target.text) ?? [];
    const segment = enclosing(use, 'Segment');
    const later = locals.find(({ kind, parent }) => {
        const block = parent?.parent;
        return kind === 'Placeholder' && block && around.has(block) && !(segment && block.kind === 'Module');
    });
    if (later?.parent && around.has(later.parent)) {
        return {
            message: `${name} is used in the statement that declares it, so it has no value yet.`,
            help: 'Start from another placeholder, or give the new one another name.',
        };
    }
    const pointAt = (declaration: Declaration) => seeAlso(checker, declaration, `${name} is declared here.`);
    if (later) {
        const help = 'Move its declaration above this statement.';
        return { message: `${name} is declared only further down.`, help, related: pointAt(later) };
    }

    const outside = segment && (locals[0] ?? checker.binder.lookUpOutside(document, use.target.text, 'value'));
    if (outside?.kind === 'Placeholder' && enclosing(outside, 'Segment') !== segment) {
        return {
            message: `${name} is declared outside the segment ${quoted(segment?.name.text ?? '')}, which cannot see it.`,
            help: `Give the segment a parameter ${name}, and pass the value in the call.`,
            related: pointAt(outside),
        };
    }
    const owner = locals[0] && enclosing(locals[0], 'Segment', 'Pipeline', 'BlockLambda');
    if (owner && !around.has(owner)) {
        const where = owner.kind === 'BlockLambda' ? 'a lambda' : `the ${nounFor(owner)} ${quoted(owner.name.text)}`;
        const help =
            owner.kind === 'Pipeline'
                ? 'Declare it here too.'
                : 'Hand it out with `yield`, and name the result of the call.';
        return { message: `${name} is known only inside ${where}.`, help, related: pointAt(locals[0]) };
    }
    const below = document.kind === 'cell' && checker.binder.declarationBelow(document, use.target.text);
    if (!below) return undefined;
    return {
        message: `${name} is declared only in a cell below this one.`,
        help: 'A cell sees the cells above it. Move that cell up, or this one down.',
        related: pointAt(below),
    };
}

function renamedByImport({ module, target }: Use): Finding | undefined {
    const imported = module.imports.flatMap(({ declarations }) => declarations ?? []);
    const alias = imported.find((it) => it.alias && it.target.text === target.text)?.alias?.text;
    if (!alias) return undefined;
    return {
        message: `${quoted(target.text)} is imported under the name ${quoted(alias)}.`,
        help: `Write ${quoted(alias)}.`,
        fix: replacement(target, alias),
    };
}

function wrongKind(use: Use, { checker }: RuleContext): Finding | undefined {
    const { text } = use.target;
    const other = checker.binder.lookUp(use, text, 'value') ?? checker.binder.lookUp(use, text, 'type');
    if (!other || (other.kind === 'Placeholder' && use.kind === 'Reference')) return undefined;
    const needed = withArticle(meanings[use.kind]);
    return {
        message: `${quoted(text)} is ${withArticle(nounFor(other))}, but ${needed} is needed here.`,
        help: `Name ${needed} in its place.`,
        ...suggestName(use.target, checker.binder.namesInScope(use, meanings[use.kind]).keys()),
    };
}

function notImported(use: Use, { checker, document }: RuleContext): Finding | undefined {
    const { parent, target } = use;
    const asPackage = parent?.kind === 'MemberAccess' && parent.member.target.text;
    if (asPackage && checker.binder.hasPackage(use, target.text)) {
        const names = checker.binder.namesInPackage(use, target.text);
        const line = `from ${target.text} import ${names.has(asPackage) ? asPackage : '*'}`;
        return {
            message: `${quoted(target.text)} is a package, and a package is not a value.`,
            help: `Add ${quoted(line)}, and leave out ${quoted(`${target.text}.`)} here.`,
        };
    }
    const packages = checker.binder.packagesExporting(use, target.text);
    if (packages.length === 0) return undefined;
    const lines = packages.map((name) => `from ${name} import ${target.text}`);
    return {
        message: `${quoted(target.text)} is in the package ${listOf(packages, 'or')}, but is not imported.`,
        help: `Add ${listOf(lines, 'or')}.`,
        fix: lines.length === 1 ? importFix(document, lines[0]) : undefined,
    };
}

function importFix({ module }: SourceDocument, line: string): Fix {
    const before = module.imports.at(-1) ?? module.packageName;
    const offset = before?.end ?? 0;
    const text = before ? `\n${module.imports.length > 0 ? '' : '\n'}${line}` : `${line}\n`;
    return { title: `Add ${quoted(line)}`, edits: [{ start: offset, end: offset, text }] };
}

function adviceFor(use: Use, context: RuleContext): Advice {
    const { checker, document } = context;
    const { target } = use;
    const inScope = [...checker.binder.namesInScope(use, meanings[use.kind]).keys()];
    if (use.kind === 'NamedType' && target.text === 'Optional') {
        return { help: 'A type that admits `null` ends in a question mark, as in `Int?`.' };
    }
    if (use.kind !== 'Reference') return suggestName(target, inScope) ?? { help: CHECK_SPELLING };

    const asMember = memberOfArgument(use, context);
    if (asMember) return asMember;
    const habit = isCalled(use) || use.parent?.kind === 'MemberAccess' ? foreignNames.get(target.text) : undefined;
    if (habit) return { help: habit };
    // `table` is far more often a placeholder that was never declared than a slip for the class `Table`.
    const isLowercase = (name: string): boolean => /^[a-z_]/.test(name);
    const candidates = inScope.filter(
        (name) => isLowercase(name) === isLowercase(target.text) || namesSame(use, name, checker),
    );
    const suggestion = suggestName(target, candidates);
    const advice =
        unquotedPath(use, context) ??
        forgottenLambda(use, context) ??
        (suggestion?.fix && suggestion) ??
        unquotedText(use, context) ??
        bareVariant(use, context) ??
        suggestion ??
        besideRow(use, context);
    if (advice) return advice;
    if (!isLowercase(target.text)) return suggestByWords(target, candidates) ?? { help: CHECK_SPELLING };
    if (isCalled(use)) return { help: 'Check the spelling, import it, or declare it as a `segment`.' };
    const where = document.kind === 'cell' ? 'in this cell or one above' : 'first';
    return { help: `Declare it ${where}, as in ${quoted(`val ${target.text} = ...;`)}.` };
}

/** Whether a name that differs in its first letter's case would work where `use` stands. */
function namesSame(use: Reference, name: string, checker: Checker): boolean {
    if (!isRespelling(use.target.text, name)) return false;
    const declaration = checker.binder.lookUp(use, name, 'value');
    if (declaration?.kind !== 'Class' && declaration?.kind !== 'Enum') return true;
    const { parent } = use;
    if (parent?.kind !== 'MemberAccess') return isCalled(use);
    const instance = checker.typeOf(declaration);
    const isStatic = instance.kind === 'class' || instance.kind === 'enum';
    return isStatic && checker.membersOf({ kind: 'static', instance }).has(parent.member.target.text);
}
