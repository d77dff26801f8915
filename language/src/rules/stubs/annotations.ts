import { annotationCallOf, annotationValuesOf, isRequired, parametersOf } from '../../semantics';
import { quoted } from '../../syntax';
import type { AnnotationCall, Declaration, Module, Node } from '../../syntax';
import { keywordRemoval } from '../fixes';
import { isAnonymousParameter } from '../questions';
import { inStub, onDeclarations, onEach } from '../rule';
import type { Rule, RuleContext, Topic, Visitors } from '../rule';
import { repeatsIn } from '../sequences';
import { listOf, namesOf, nounFor, withArticle } from '../wording';
import { listedIn, reportRepeats } from './annotation-lists';

const missingArgumentList: Rule = {
    code: 'annotation-call/missing-argument-list',
    severity: 'error',
    reason: 'An annotation with required parameters needs arguments.',
    example: inStub('@PythonName class Model', '@PythonName("Estimator") class Model'),
    visit: {
        AnnotationCall(call, { checker, report }) {
            const annotation = call.arguments ? undefined : checker.calleeOf(call);
            const required = annotation ? namesOf(parametersOf(annotation).filter(isRequired)) : [];
            if (required.length === 0) return;
            report(call.target, {
                message: `${quoted(`@${call.target.text}`)} needs ${required.length === 1 ? 'an argument' : 'arguments'} for ${listOf(required)}.`,
                help: `Write ${quoted(`@${call.target.text}(${required.join(', ')})`)}.`,
            });
        },
    },
};

function checkRepeats({ annotations }: Declaration | Module, { checker, report }: RuleContext): void {
    for (const { item } of repeatsIn(annotations, (call) => checker.declarationOf(call))) {
        const annotation = checker.declarationOf(item);
        if (!annotation || annotationCallOf(checker, annotation, 'Repeatable')) continue;
        report(item.target, {
            message: `${quoted(`@${item.target.text}`)} can be used only once here.`,
            help: 'Remove one of the two.',
        });
    }
}

const notRepeatable: Rule = {
    code: 'annotation/not-repeatable',
    severity: 'error',
    reason: 'An annotation applies once, unless its declaration is marked `@Repeatable`.',
    example: inStub('@Pure @Pure fun start()', '@Pure fun start()'),
    visit: { Module: checkRepeats, ...onDeclarations(checkRepeats) },
};

/** The variant of `AnnotationTarget` for a node. */
function targetNameOf({ kind }: Node): string {
    return kind === 'Fun' ? 'Function' : kind;
}

const wrongTarget: Rule = {
    code: 'targets/wrong-target',
    severity: 'error',
    reason: 'An annotation that lists its `@Targets` means nothing elsewhere.',
    example: inStub('@Pure class Model', 'class Model'),
    visit: {
        AnnotationCall(call, { checker, report }) {
            const annotation = checker.declarationOf(call);
            const targets = annotation && annotationValuesOf(checker, annotation, 'Targets')?.get('targets');
            const annotated = call.parent as Declaration | Module;
            if (targets?.kind !== 'list') return;
            const names = targets.items.flatMap((item) => (item.kind === 'variant' ? item.variant.name.text : []));
            if (names.includes(targetNameOf(annotated))) return;
            const isForFiles = names.includes('Module');
            report(call.target, {
                message: `${quoted(`@${call.target.text}`)} cannot be used on ${annotated.kind === 'Module' ? 'a file' : withArticle(nounFor(annotated))}.`,
                help: isForFiles
                    ? 'Move it to the top of the file, before `package`.'
                    : `Its targets are ${listOf(names) || 'none'}.`,
                isConsequence: names.length < targets.items.length,
            });
        },
    },
};

const duplicateTarget: Rule = {
    code: 'targets/duplicate-target',
    severity: 'warning',
    reason: 'A target that is listed twice adds nothing, and may stand where another was meant.',
    example: inStub(
        '@Targets([AnnotationTarget.Class, AnnotationTarget.Class])\nannotation Slow',
        '@Targets([AnnotationTarget.Class])\nannotation Slow',
    ),
    visit: {
        Annotation: (node, context) =>
            reportRepeats(listedIn(node, 'Targets', context.checker), 'variant', 'target', context),
    },
};

const duplicateTag: Rule = {
    code: 'tags/duplicate-tag',
    severity: 'warning',
    reason: 'A tag that is listed twice adds nothing, and may stand where another was meant.',
    example: inStub('@Tags(["fast", "fast"]) class Model', '@Tags(["fast"]) class Model'),
    visit: onEach(
        ['Annotation', 'Attribute', 'Class', 'Enum', 'Fun', 'Pipeline', 'Segment', 'TypeAlias'],
        (node, context) => reportRepeats(listedIn(node, 'Tags', context.checker), 'string', 'tag', context),
    ),
};

function forbidAnnotations(calls: readonly AnnotationCall[], place: string, { document, report }: RuleContext): void {
    for (const call of calls) {
        report(call, {
            message: `${place} cannot have annotations.`,
            help: 'Remove it.',
            fix: keywordRemoval(document, call),
        });
    }
}

const targetParameter: Rule = {
    code: 'annotation-call/target-parameter',
    severity: 'error',
    reason: 'Annotations describe declarations that others use. The parameters of lambdas and callable types are none.',
    example: inStub('@Pure fun repeat(step: (@Experimental n: Int) -> ())', '@Pure fun repeat(step: (n: Int) -> ())'),
    visit: {
        Parameter(parameter, context) {
            if (isAnonymousParameter(parameter))
                forbidAnnotations(parameter.annotations, 'A parameter of a lambda or callable type', context);
        },
    },
};

const targetResult: Rule = {
    code: 'annotation-call/target-result',
    severity: 'error',
    reason: 'Annotations describe declarations that others use. The results of callable types are none.',
    example: inStub('@Pure fun repeat(step: () -> (@Experimental n: Int))', '@Pure fun repeat(step: () -> (n: Int))'),
    visit: {
        CallableType({ results }, context) {
            for (const { annotations } of results.items)
                forbidAnnotations(annotations, 'A result of a callable type', context);
        },
    },
};

function onRequiredParameterWith(annotation: string): Visitors {
    return {
        Parameter(parameter, { checker, report }) {
            if (
                !isRequired(parameter) ||
                isAnonymousParameter(parameter) ||
                !annotationCallOf(checker, parameter, annotation)
            )
                return;
            report(parameter.name, {
                message: `${quoted(parameter.name.text)} is required, so it cannot be ${quoted(`@${annotation}`)}.`,
                help: 'Give it a default value, so that callers can leave it out.',
            });
        },
    };
}

const deprecatedParameter: Rule = {
    code: 'deprecated/required-parameter',
    severity: 'error',
    reason: 'Callers must be able to avoid a deprecated parameter.',
    example: inStub('@Pure fun train(@Deprecated speed: Int)', '@Pure fun train(@Deprecated speed: Int = 1)'),
    visit: onRequiredParameterWith('Deprecated'),
};

const expertParameter: Rule = {
    code: 'expert/target-parameter',
    severity: 'error',
    reason: 'Everyone but experts must be able to leave out a parameter that is meant for experts.',
    example: inStub('@Pure fun train(@Expert speed: Int)', '@Pure fun train(@Expert speed: Int = 1)'),
    visit: onRequiredParameterWith('Expert'),
};

export const annotationRules: Topic = {
    title: 'Annotations',
    rules: [
        missingArgumentList,
        notRepeatable,
        wrongTarget,
        duplicateTarget,
        duplicateTag,
        targetParameter,
        targetResult,
        deprecatedParameter,
        expertParameter,
    ],
};
