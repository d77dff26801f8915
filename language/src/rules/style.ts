/** Code that can go without changing anything. */
import { isRequired, parametersOf, typeParametersOf } from '../semantics';
import { quoted } from '../syntax';
import type { Range } from '../syntax';
import { keywordRemoval, removal } from './fixes';
import { ownerOf } from './questions';
import { inStub, onEach } from './rule';
import type { Rule, RuleContext, Topic } from './rule';

function reportIfEmpty(
    list: (Range & { readonly items: readonly unknown[] }) | undefined,
    noun: string,
    { document, report }: RuleContext,
): void {
    if (!list || list.items.length > 0) return;
    const hasComment = /\/[/*]/.test(document.text.slice(list.start, list.end));
    report(list, {
        message: `This empty ${noun} is not needed.`,
        fix: hasComment ? undefined : removal(document, list),
    });
}

const argumentList: Rule = {
    code: 'style/unnecessary-argument-list',
    severity: 'info',
    reason: 'An annotation without required parameters, and an enum variant without any, need no parentheses.',
    example: {
        bad: 'SimpleImputer(SimpleImputer.Strategy.Mean())',
        good: 'SimpleImputer(SimpleImputer.Strategy.Mean)',
    },
    visit: onEach(['AnnotationCall', 'Call'], (call, context) => {
        const callee = call.arguments?.items.length === 0 ? context.checker.calleeOf(call) : undefined;
        if (!callee) return;
        const parameters = parametersOf(callee);
        const isBare =
            call.kind === 'Call'
                ? callee.kind === 'EnumVariant' && parameters.length === 0 && !call.isNullSafe
                : !parameters.some(isRequired);
        if (isBare) reportIfEmpty(call.arguments, 'argument list', context);
    }),
};

const body: Rule = {
    code: 'style/unnecessary-body',
    severity: 'info',
    reason: 'A class or enum without members needs no braces.',
    example: inStub('class Model {}', 'class Model'),
    visit: onEach(['ClassBody', 'EnumBody'], (node, context) => reportIfEmpty(node, 'body', context)),
};

const constModifier: Rule = {
    code: 'style/unnecessary-const-modifier',
    severity: 'info',
    reason: 'The parameters of an annotation are always `const`.',
    example: inStub('annotation Since(const version: String)', 'annotation Since(version: String)'),
    visit: {
        Parameter(parameter, { document, report }) {
            const { constKeyword } = parameter;
            if (!constKeyword || ownerOf(parameter).kind !== 'Annotation') return;
            report(constKeyword, {
                message: 'A parameter of an annotation is `const` anyway.',
                fix: keywordRemoval(document, constKeyword),
            });
        },
    },
};

const constraintList: Rule = {
    code: 'style/unnecessary-constraint-list',
    severity: 'info',
    reason: 'A `where` list without bounds limits nothing.',
    example: inStub('class Model where {}', 'class Model'),
    visit: { ConstraintList: (node, context) => reportIfEmpty(node, '`where` list', context) },
};

const importAlias: Rule = {
    code: 'style/unnecessary-import-alias',
    severity: 'info',
    reason: 'An alias that equals the name renames nothing.',
    example: { bad: 'from math import pi as pi', good: 'from math import pi' },
    visit: {
        ImportedDeclaration({ target, alias }, { document, report }) {
            if (!alias || alias.text !== target.text) return;
            const clause = { start: document.text.lastIndexOf('as', alias.start - 'as'.length), end: alias.end };
            report(clause, {
                message: `${quoted(target.text)} already has this name.`,
                fix: removal(document, clause),
            });
        },
    },
};

const parameterList: Rule = {
    code: 'style/unnecessary-parameter-list',
    severity: 'info',
    reason: 'An annotation or enum variant without parameters needs no parentheses.',
    example: inStub('annotation Slow()', 'annotation Slow'),
    visit: onEach(['Annotation', 'EnumVariant'], (node, context) =>
        reportIfEmpty(node.parameters, 'parameter list', context),
    ),
};

const resultList: Rule = {
    code: 'style/unnecessary-result-list',
    severity: 'info',
    reason: 'A function or segment without results needs no arrow.',
    example: { bad: 'segment greet() -> () { print("hi"); }', good: 'segment greet() { print("hi"); }' },
    visit: onEach(['Fun', 'Segment'], (node, context) => reportIfEmpty(node.results, 'result list', context)),
};

const typeArgumentList: Rule = {
    code: 'style/unnecessary-type-argument-list',
    severity: 'info',
    reason: 'A type without type parameters needs no angle brackets.',
    example: { bad: 'typealias Count = Int<>', good: 'typealias Count = Int' },
    visit: {
        NamedType(node, context) {
            const declaration = node.typeArguments && context.checker.declarationOf(node);
            if (declaration && typeParametersOf(declaration).length === 0)
                reportIfEmpty(node.typeArguments, 'list of type arguments', context);
        },
    },
};

const typeParameterList: Rule = {
    code: 'style/unnecessary-type-parameter-list',
    severity: 'info',
    reason: 'A class or function without type parameters needs no angle brackets.',
    example: inStub('class Model<>', 'class Model'),
    visit: { TypeParameterList: (node, context) => reportIfEmpty(node, 'list of type parameters', context) },
};

export const styleRules: Topic = {
    title: 'Style',
    rules: [
        argumentList,
        body,
        constModifier,
        constraintList,
        importAlias,
        parameterList,
        resultList,
        typeArgumentList,
        typeParameterList,
    ],
};
