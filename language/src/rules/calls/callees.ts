import { isRecursive } from '../../flow';
import { isRequired, parametersOf, resultsOf, signatureIn, userOf } from '../../semantics';
import type { Checker } from '../../semantics';
import { enclosing, insertion, quoted } from '../../syntax';
import type { Annotation, Call, Class, Declaration, EnumVariant, Expression, Fun, Segment } from '../../syntax';
import { removal } from '../fixes';
import { accessOf, isCalled, isIndexable, lastNameOf, stemsFromMistake } from '../questions';
import type { Advice, Finding, Rule, RuleContext, Topic, Visitors } from '../rule';
import {
    capitalized,
    describeCallable,
    describeType,
    excerpt,
    listOf,
    namesOf,
    nounFor,
    seeAlso,
    subject,
    withArticle,
} from '../wording';

/** Visits each name that is not called, with what it refers to. `whole` includes the receiver of a member. */
function onUncalled(
    check: (target: Declaration, whole: Expression, context: RuleContext) => Finding | undefined,
): Visitors {
    return {
        Reference(reference, context) {
            const whole = accessOf(reference) ?? reference;
            const target = isCalled(whole) ? undefined : context.checker.declarationOf(reference);
            const finding = target && check(target, whole, context);
            if (finding) context.report(reference, finding);
        },
    };
}

function isReceiver(expression: Expression): boolean {
    return expression.parent?.kind === 'MemberAccess';
}

function callAdvice(callee: Annotation | Class | EnumVariant | Fun | Segment, whole: Expression): Advice {
    const required = namesOf(parametersOf(callee).filter(isRequired));
    return {
        help: `Call it: ${quoted(`${callee.name.text}(${required.join(', ')})`)}.`,
        fix: required.length === 0 ? insertion(whole.end, '()') : undefined,
    };
}

/** For a function that is passed where a lambda is expected. */
function lambdaAdvice(whole: Expression, { checker, document }: RuleContext): Advice | undefined {
    const context = userOf(whole);
    const signature = context.kind === 'Argument' && signatureIn(checker.expectedTypeOf(context));
    if (!signature) return undefined;
    const names = signature.parameters.map(({ name }) => name).join(', ');
    return { help: `Pass a lambda that calls it: ${quoted(`(${names}) -> ${excerpt(document, whole)}(${names})`)}.` };
}

function variantsAdvice(declaration: Declaration): string | undefined {
    const variants = declaration.kind === 'Enum' ? namesOf(declaration.body?.items ?? []) : [];
    if (variants.length === 0) return undefined;
    return `Choose one of its variants after a dot: ${listOf(variants, 'or')}.`;
}

/** How to get an instance of a class that has no constructor. */
function factoryAdvice(declaration: Class, checker: Checker): string {
    const type = checker.typeOf(declaration);
    const factories = (declaration.body?.items ?? []).filter(
        (member) =>
            member.kind === 'Fun' &&
            member.isStatic &&
            resultsOf(member).some((result) =>
                checker.isSubtype(checker.typeOf(result), type, { ignoreTypeArguments: true }),
            ),
    );
    if (factories.length === 0) return 'Use one of its subclasses, or a function that gives one.';
    return `Create one with ${listOf(
        namesOf(factories).map((name) => `${declaration.name.text}.${name}`),
        'or',
    )}.`;
}

const functionPointer: Rule = {
    code: 'reference/function-pointer',
    severity: 'error',
    reason: 'A function or segment is not a value: it can only be called. To pass one on, wrap the call in a lambda.',
    example: { bad: '"abc".length', good: '"abc".length()' },
    visit: onUncalled((target, whole, context) => {
        if (target.kind !== 'Fun' && target.kind !== 'Segment') return undefined;
        return {
            message: `${quoted(target.name.text)} is a ${nounFor(target)}, but is not called.`,
            ...(lambdaAdvice(whole, context) ?? callAdvice(target, whole)),
        };
    }),
};

const staticClassReference: Rule = {
    code: 'reference/static-class-reference',
    severity: 'error',
    reason: 'A class is not a value. Call it to create one, or use one of its static members.',
    example: { bad: 'val scaler = StandardScaler;', good: 'val scaler = StandardScaler();' },
    visit: onUncalled((target, whole, { checker }) => {
        if (target.kind !== 'Class' || isReceiver(whole)) return undefined;
        return {
            message: `${quoted(target.name.text)} is a class, but a value is needed here.`,
            ...(target.parameters ? callAdvice(target, whole) : { help: factoryAdvice(target, checker) }),
        };
    }),
};

const staticEnumReference: Rule = {
    code: 'reference/static-enum-reference',
    severity: 'error',
    reason: 'An enum is not a value: its variants are.',
    example: { bad: 'val strategy = SimpleImputer.Strategy;', good: 'val strategy = SimpleImputer.Strategy.Mean;' },
    visit: onUncalled((target, whole) => {
        if (target.kind !== 'Enum' || isReceiver(whole)) return undefined;
        return {
            message: `${quoted(target.name.text)} is an enum, but a value is needed here.`,
            help: variantsAdvice(target),
        };
    }),
};

const missingVariantInstantiation: Rule = {
    code: 'member-access/missing-enum-variant-instantiation',
    severity: 'error',
    reason: 'An enum variant with parameters becomes a value only when it is called.',
    example: {
        bad: 'SimpleImputer(SimpleImputer.Strategy.Constant)',
        good: 'SimpleImputer(SimpleImputer.Strategy.Constant(0))',
    },
    visit: onUncalled((target, whole) => {
        if (target.kind !== 'EnumVariant' || parametersOf(target).length === 0) return undefined;
        return {
            message: `The variant ${quoted(target.name.text)} has parameters, but is not called.`,
            ...callAdvice(target, whole),
        };
    }),
};

const otherUses: Partial<Record<Declaration['kind'], string>> = {
    Annotation: 'Write it with `@` before a declaration.',
    Pipeline: 'To call this code from elsewhere, make it a segment.',
    TypeAlias: 'It can only stand where a type is written.',
};

const referenceTarget: Rule = {
    code: 'reference/target',
    severity: 'error',
    reason: 'Pipelines, annotations and type aliases are not values, and cannot be called.',
    example: { bad: 'pipeline greet { print("hi"); }\ngreet();', good: 'segment greet() { print("hi"); }\ngreet();' },
    visit: {
        Reference(reference, { checker, report }) {
            const target = checker.declarationOf(reference);
            const help = target && otherUses[target.kind];
            if (!help) return;
            const message = `${quoted(target.name.text)} is ${withArticle(nounFor(target))}, but a value is needed here.`;
            report(reference, { message, help });
        },
    },
};

/** For a value that is called. `target` is what its name refers to. */
function uncallableAdvice(call: Call, target: Declaration | undefined, { checker, document }: RuleContext): Advice {
    const type = checker.typeOf(call.receiver);
    const { items, start, end } = call.arguments;
    if (type.kind === 'class' && type.declaration.name.text.endsWith('Plotter')) {
        const plots = [...checker.membersOf(type).values()].filter(({ kind }) => kind === 'Fun');
        return { help: `Choose a plot after a dot: ${listOf(namesOf(plots), 'or')}.` };
    }
    if (items.length === 1 && !items[0].target && isIndexable(checker, type)) {
        const edits = [
            { start, end: start + 1, text: '[' },
            { start: items[0].end, end, text: ']' },
        ];
        const indexed = `${excerpt(document, call.receiver, '')}[${excerpt(document, items[0])}]`;
        return { help: `Pick an element in brackets: ${quoted(indexed)}.`, fix: { title: 'Use brackets', edits } };
    }
    if (target?.kind === 'Placeholder' && checker.binder.coreDeclaration(target.name.text)?.kind === 'Fun') {
        const related = seeAlso(checker, target, 'The placeholder is declared here.');
        return { help: 'A placeholder of this name hides the function. Rename the placeholder.', related };
    }
    const isCertain = items.length === 0 && !call.isNullSafe && target?.kind === 'Attribute';
    return { help: 'Leave out the parentheses.', fix: isCertain ? removal(document, call.arguments) : undefined };
}

const callableReceiver: Rule = {
    code: 'type/callable-receiver',
    severity: 'error',
    reason: 'Only functions, segments, lambdas, enum variants and classes with a constructor can be called.',
    example: { bad: 'Table({"a": [1]}).rowCount()', good: 'Table({"a": [1]}).rowCount' },
    visit: {
        Call(call, context) {
            const { checker, document, report } = context;
            const { receiver } = call;
            const callee = checker.calleeOf(call);
            if (callee?.kind === 'Class' && !callee.parameters) {
                const message = `The class ${quoted(callee.name.text)} has no constructor, so it cannot be called.`;
                return report(receiver, { message, help: factoryAdvice(callee, checker) });
            }
            if (callee && callee.kind !== 'Annotation') return;
            const name = lastNameOf(receiver);
            const target = name && checker.declarationOf(name);
            if (name && (!target || otherUses[target.kind])) return;
            if (target?.kind === 'Enum') {
                const message = `${quoted(target.name.text)} is an enum, so it cannot be called.`;
                return report(receiver, { message, help: variantsAdvice(target) });
            }
            const type = checker.typeOf(receiver);
            const what =
                target?.kind === 'Attribute' ? quoted(target.name.text) : capitalized(subject(document, receiver));

            report(receiver, {
                message: `${what} is ${describeType(checker, type)}, not a function, so it cannot be called.`,
                ...uncallableAdvice(call, target, context),
                isConsequence: stemsFromMistake(type),
            });
        },
    },
};

const infiniteRecursion: Rule = {
    code: 'call/infinite-recursion',
    severity: 'error',
    reason: 'The language has no branches, so a segment that reaches itself again never ends.',
    example: {
        bad: 'segment twice(n: Int) -> result: Int {\n    yield result = twice(n);\n}',
        good: 'segment twice(n: Int) -> result: Int {\n    yield result = 2 * n;\n}',
    },
    reportsOnce: true,
    visit: {
        Call(call, { checker, report }) {
            if (!isRecursive(checker, call)) return;
            const callee = checker.calleeOf(call);
            report(call, {
                message: `This call${callee ? ` of ${describeCallable(callee)}` : ''} would never end: it leads to a segment that calls itself.`,
                help: 'Safe-DS has no recursion. Remove one call of the circle.',
                isConsequence: !enclosing(call, 'Segment'),
            });
        },
    },
};

export const calleeRules: Topic = {
    title: 'What can be called',
    rules: [
        functionPointer,
        staticClassReference,
        staticEnumReference,
        missingVariantInstantiation,
        referenceTarget,
        callableReceiver,
        infiniteRecursion,
    ],
};
