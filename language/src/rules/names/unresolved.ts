import { isFreeName, placeholdersDeclaredBy, statementsOfCell } from '../../binding';
import { nestedTypesOf, parametersOf, query, resultsOf, typeParametersOf } from '../../semantics';
import type { Checker } from '../../semantics';
import { damagedRanges, enclosing, linesOf, quoted, walk } from '../../syntax';
import type { AnnotationCall, Declaration, Module, Name, NamedType, Node, Reference, Referrer } from '../../syntax';
import { isMisplaced } from '../placement';
import { accessOf, isBareType, lastNameOf } from '../questions';
import type { Advice, Finding, Rule, RuleContext } from '../rule';
import { suggestName } from '../spelling';
import { capitalized, describeCallable, listOf, namesOf, textOf } from '../wording';
import { foreignParameters, needlessParameters } from './habits';
import { unquotedPath } from './misread-values';
import { explainMember, hasBrokenReceiver } from './unresolved-members';
import { explainName } from './unresolved-names';

/** Each explanation looks at every name in scope, so without a limit the cost would be quadratic. */
const MAX_EXPLAINED = 100;

/** Reports an unresolved referrer. `explain` gives nothing if the fault lies elsewhere. */
function whenUnresolved<Use extends Referrer>(explain: (use: Use, context: RuleContext) => Finding | undefined) {
    return (use: Use, context: RuleContext): void => {
        if (!use.target?.text || context.checker.declarationOf(use)) return;
        const finding = explain(use, context);
        if (finding) context.report(use.target, finding);
    };
}

/** The words that the parser could not place, or that a broken import should have brought in. `*` stands for all. */
const doubtfulNamesOf = query((checker: Checker, module: Module): ReadonlySet<string> => {
    const document = checker.binder.documentOf(module);
    const lines = linesOf(document);
    const errors = document.diagnostics.filter(({ severity }) => severity === 'error');
    const brokenLines = new Set(errors.map(({ range }) => lines.positionAt(range.start).line));
    const broken = [
        ...damagedRanges(document).map((range) => textOf(document, range)),
        ...[...brokenLines].map((line) => lines.lineText(line)),
    ];
    const names = new Set(broken.flatMap((text) => text.match(/\w+/g) ?? []));
    if (
        statementsOfCell(document)
            .flatMap(placeholdersDeclaredBy)
            .some(({ name }) => name.text === '')
    )
        names.add('*');
    for (const { declarations, packageName } of module.imports) {
        if (!declarations && !checker.binder.hasPackage(module, packageName.text)) names.add('*');
        for (const imported of declarations ?? []) {
            if (!checker.declarationOf(imported)) names.add((imported.alias ?? imported.target).text);
        }
    }
    return names;
});

/** Where each unresolved name of a module is first used. */
const firstUsesOf = query((checker: Checker, module: Module): ReadonlyMap<string, Node> => {
    const firsts = new Map<string, Node>();
    walk(module, (node) => {
        if (isMisplaced(node, checker.binder.documentOf(module))) return false;
        if (isFreeName(node) && !firsts.has(node.target.text) && !checker.declarationOf(node))
            firsts.set(node.target.text, node);
    });
    return firsts;
});

/**
 * A name that is missing is one mistake however often it is used. A misspelling is one in each place, unless the
 * declaration stands in the same document, where it may be what is misspelt.
 */
function loneName(use: Reference | NamedType | AnnotationCall, context: RuleContext): Finding {
    const { checker, reported } = context;
    const { start, text } = use.target;
    const doubtful = doubtfulNamesOf(checker, use.module);
    const isDoubtful = doubtful.has(text) || doubtful.has('*');
    const finding =
        isDoubtful || reported >= MAX_EXPLAINED
            ? { message: `${quoted(text)} is not declared.` }
            : explainName(use, context);
    const meant = finding.fix?.edits.find((edit) => edit.start === start && edit.end > start)?.text;
    const isMisspelt = meant !== undefined && checker.binder.lookUp(use, meant, 'value')?.module !== use.module;
    const followsOther = firstUsesOf(checker, use.module).get(text) !== use || isPassedToUnknown(use, checker);
    const continuesPath =
        use.kind === 'Reference' && enclosing(use, 'Argument')?.value.start !== start && !!unquotedPath(use, context);
    return { ...finding, isConsequence: isDoubtful || continuesPath || (!isMisspelt && followsOther) };
}

/** In `filter(table, age > 18)`, the habit of another language explains `age` too. */
function isPassedToUnknown(use: Node, checker: Checker): boolean {
    const call = enclosing(use, 'ArgumentList')?.parent;
    const callee = call?.kind === 'Call' && lastNameOf(call.receiver);
    return !!callee && !checker.declarationOf(callee);
}

/** `x` for `xName`. */
function suggestByStart({ text }: Name, names: readonly string[]): Advice | undefined {
    const longer = names.filter((name) => name.startsWith(text));
    return longer.length > 0 ? { help: `Did you mean ${listOf(longer, 'or')}?` } : undefined;
}

function notAmong(owner: string, noun: string, written: Name, choices: readonly Declaration[]): Finding {
    const names = namesOf(choices);
    const offer = names.length === 1 ? `Its only ${noun} is` : `Its ${noun}s are`;
    return {
        message: `${capitalized(owner)} has no ${noun} ${quoted(written.text)}.`,
        help: names.length === 0 ? `It has no ${noun}s at all.` : `${offer} ${listOf(names)}.`,
        ...(suggestName(written, names) ?? suggestByStart(written, names)),
    };
}

export const unresolved: Rule = {
    code: 'name/unresolved',
    severity: 'error',
    reason: 'A name must refer to something that is declared above, imported or built in, and a member or parameter must exist.',
    example: { bad: 'val price = 3;\nout prize * 2;', good: 'val price = 3;\nout price * 2;' },
    visit: {
        Reference: whenUnresolved((reference, context) => {
            const access = accessOf(reference);
            if (!access) return loneName(reference, context);
            return hasBrokenReceiver(access, context.checker) ? undefined : explainMember(access, context);
        }),
        AnnotationCall: whenUnresolved<AnnotationCall>(loneName),
        NamedType: whenUnresolved((type, context) => {
            const { parent } = type;
            if (parent?.kind !== 'MemberType' || parent.member !== type) return loneName(type, context);
            const receiver = context.checker.typeOf(parent.receiver);
            if (receiver.kind === 'unknown') return undefined;
            const types = nestedTypesOf(receiver);
            return notAmong(quoted(textOf(context.document, parent.receiver)), 'nested type', type.target, types);
        }),
        Argument: whenUnresolved(({ parent, target }, { checker }) => {
            const call = parent?.parent;
            const callee = (call?.kind === 'Call' || call?.kind === 'AnnotationCall') && checker.calleeOf(call);
            if (!callee || !target) return undefined;
            const parameters = parametersOf(callee);
            const finding = notAmong(describeCallable(callee), 'parameter', target, parameters);
            const [ours = '', remark = ''] = foreignParameters.get(target.text) ?? [];
            if (!namesOf(parameters).includes(ours)) {
                const needless =
                    !finding.fix && checker.binder.isLibrary(callee) && needlessParameters.get(target.text);
                return needless ? { ...finding, help: needless } : finding;
            }
            return { message: finding.message, help: `Use ${quoted(ours)}. ${remark}`.trim() };
        }),
        TypeArgument: whenUnresolved(({ parent, target }, { checker }) => {
            const type = parent?.parent;
            if (!target) return undefined;
            if (type?.kind !== 'NamedType') return notAmong('a union', 'type parameter', target, []);
            const owner = checker.declarationOf(type);
            return owner && notAmong(quoted(owner.name.text), 'type parameter', target, typeParametersOf(owner));
        }),
        Yield: whenUnresolved((node, { checker }) => {
            const segment = enclosing(node, 'Segment');
            if (!segment) return undefined;
            const finding = notAmong(quoted(segment.name.text), 'result', node.target, resultsOf(segment));
            const help = `Declare it after the parameters: ${quoted(`-> ${node.target.text}: Type`)}.`;
            const isConsequence = resultsOf(segment).some((result) => isBareType(result, checker));
            return resultsOf(segment).length > 0 ? { ...finding, isConsequence } : { ...finding, help };
        }),
        Constraint: whenUnresolved((constraint) => {
            const owner = enclosing(constraint, 'Annotation', 'Class', 'EnumVariant', 'Fun', 'Segment');
            return owner && notAmong(quoted(owner.name.text), 'parameter', constraint.target, parametersOf(owner));
        }),
        ImportedDeclaration: whenUnresolved((imported, { checker: { binder } }) => {
            const { parent, target } = imported;
            const packageName = parent?.kind === 'Import' ? parent.packageName.text : '';
            const name = quoted(target.text);
            const [hidden] = binder.declarationsInPackage(imported, packageName, target.text);
            if (hidden?.kind === 'Pipeline') {
                return { message: `${name} is a pipeline, which cannot be imported.`, help: 'Make it a segment.' };
            }
            if (hidden?.visibility) {
                const { level } = hidden.visibility;
                return {
                    message: `${name} is ${level}, so only its own ${level === 'private' ? 'file' : 'package'} can use it.`,
                    help: `To share it, remove ${quoted(level)} from its declaration.`,
                };
            }
            const names = binder.namesInPackage(imported, packageName);
            if (names.size === 0) return undefined;
            const message = `The package ${quoted(packageName)} has no declaration ${name}.`;
            const others = binder.packagesExporting(imported, target.text);
            const help =
                others.length > 0 ? `It is in ${listOf(others, 'or')}.` : `It has ${listOf([...names.keys()])}.`;
            return { message, help, ...(others.length === 0 && suggestName(target, names.keys())) };
        }),
    },
};
