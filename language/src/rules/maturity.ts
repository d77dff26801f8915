/** What is on its way in or out: experimental and deprecated parts of the language and of libraries. */
import { annotationCallOf, annotationValuesOf, stringOf } from '../semantics';
import type { Checker } from '../semantics';
import { enclosing, isDeclaration, quoted } from '../syntax';
import type { Declaration, Node, Range } from '../syntax';
import { leadingKeyword } from './fixes';
import { onEach } from './rule';
import type { Finding, Rule, RuleContext, Topic, Visitors } from './rule';
import { nounFor } from './wording';

const library = (annotation: string) => ({
    'models.sdsstub': `package models\n\n${annotation}\n@Pure fun guess() -> result: Int\n\n@Pure fun estimate() -> result: Int`,
});
const using = (name: string): string => `from models import ${name}\n\npipeline main {\n    out ${name}();\n}`;

/** Visits each use of a declaration that has the annotation. The library may use its own. */
function onUsesOf(annotation: string, describe: (declaration: Declaration, checker: Checker) => Finding): Visitors {
    const check = (place: Range, used: Node | undefined, { checker, document, report }: RuleContext): void => {
        if (!used || !isDeclaration(used) || !annotationCallOf(checker, used, annotation)) return;
        if (!checker.binder.isLibrary(document.module)) report(place, describe(used, checker));
    };
    return {
        ...onEach(['Placeholder', 'LambdaResult', 'Yield'], (node, context) =>
            check(node, context.checker.assignedTo(node), context),
        ),
        AnnotationCall: (node, context) => check(node.target, context.checker.declarationOf(node), context),
        Argument: (node, context) => check(node, context.checker.parameterOf(node), context),
        NamedType: (node, context) => check(node, context.checker.declarationOf(node), context),
        Reference(node, context) {
            const used = context.checker.declarationOf(node);
            if (used?.kind !== 'Parameter') check(node, used, context);
        },
    };
}

function nameWithNoun(declaration: Declaration): string {
    return `The ${nounFor(declaration)} ${quoted(declaration.name.text)}`;
}

const deprecated: Rule = {
    code: 'deprecated/library-element',
    severity: 'warning',
    reason: 'What is marked `@Deprecated` will be removed.',
    example: {
        kind: 'pipeline',
        files: library('@Deprecated(alternative = "Use `estimate`.")'),
        bad: using('guess'),
        good: using('estimate'),
    },
    visit: onUsesOf('Deprecated', (declaration, checker) => {
        const values = annotationValuesOf(checker, declaration, 'Deprecated');
        const [alternative, reason, since, removal] = ['alternative', 'reason', 'sinceVersion', 'removalVersion'].map(
            (name) => stringOf(values?.get(name)),
        );
        const history = `${since ? ` since version ${since}` : ''}${removal ? `, and will be removed in version ${removal}` : ''}`;
        return {
            message: `${nameWithNoun(declaration)} is deprecated${history}. ${reason ?? ''}`.trim(),
            help: alternative,
        };
    }),
};

const experimental: Rule = {
    code: 'experimental/library-element',
    severity: 'warning',
    reason: 'What is marked `@Experimental` may change without notice.',
    example: { kind: 'pipeline', files: library('@Experimental'), bad: using('guess'), good: using('estimate') },
    silentInCells: true,
    visit: onUsesOf('Experimental', (declaration) => ({
        message: `${nameWithNoun(declaration)} is experimental, and may change without notice.`,
    })),
};

const features = {
    ConstraintList: { keyword: 'where', name: 'Bounds on parameters' },
    LiteralType: { keyword: 'literal', name: 'Literal types' },
    UnionType: { keyword: 'union', name: 'Union types' },
};

const languageFeature: Rule = {
    code: 'experimental/language-feature',
    severity: 'warning',
    reason: '`where` lists, literal types and union types may change in a later version of the language.',
    example: { kind: 'stub', bad: '@Pure fun show(n: union<Int, Float>)', good: '@Pure fun show(n: Float)' },
    silentInCells: true,
    visit: onEach(['ConstraintList', 'LiteralType', 'UnionType'], (node, { checker, report }) => {
        if (checker.binder.isLibrary(node) || (node.kind === 'UnionType' && enclosing(node, 'UnionType'))) return;
        const { keyword, name } = features[node.kind];
        report(leadingKeyword(node, keyword), { message: `${name} are experimental, and may change without notice.` });
    }),
};

export const maturityRules: Topic = {
    title: 'Deprecated and experimental',
    rules: [deprecated, experimental, languageFeature],
};
