import { declaredBy, packageOf } from '../../binding';
import { isLambda } from '../../semantics';
import { quoted } from '../../syntax';
import type { Declaration, Name } from '../../syntax';
import { isBareType, ownerOf } from '../questions';
import { onDeclarations } from '../rule';
import type { Rule, RuleContext } from '../rule';
import { isUsedInItsModule } from '../uses';
import { capitalized, nounFor, seeAlso, withArticle } from '../wording';

const GENERATED_PREFIX = '__gen_';
const LOWER_CAMEL_CASE = /^[a-z][a-zA-Z0-9]*$/;
const UPPER_CAMEL_CASE = /^[A-Z][a-zA-Z0-9]*$/;
const capitalizedKinds = new Set<Declaration['kind']>([
    'Annotation',
    'Class',
    'Enum',
    'EnumVariant',
    'TypeAlias',
    'TypeParameter',
]);

function toCamelCase(name: string, startsUpper: boolean): string {
    const words = (/[a-z]/.test(name) ? name : name.toLowerCase()).split('_').filter(Boolean);
    const joined = words.map(capitalized).join('');
    return startsUpper ? joined : joined.charAt(0).toLowerCase() + joined.slice(1);
}

/** `_` may start the name of a placeholder or parameter that could be used, to say that it is not. */
function isMarkedUnused(declaration: Declaration, { checker }: RuleContext): boolean {
    const owner = declaration.kind === 'Parameter' && ownerOf(declaration);
    const isLocal = owner ? owner.kind === 'Segment' || isLambda(owner) : declaration.kind === 'Placeholder';
    return isLocal && declaration.name.text.startsWith('_') && !isUsedInItsModule(checker, declaration);
}

export const casing: Rule = {
    code: 'name/casing',
    severity: 'warning',
    reason: 'Types and annotations are named in `UpperCamelCase` and everything else in `lowerCamelCase`, so a name shows what it is.',
    example: { bad: 'val row_count = 3;', good: 'val rowCount = 3;' },
    visit: {
        Module({ packageName }, { report }) {
            const parts = packageName?.text.split('.') ?? [];
            if (!packageName?.text || parts.every((part) => LOWER_CAMEL_CASE.test(part))) return;
            report(packageName, {
                message: 'Each part of a package name should be in lowerCamelCase.',
                help: `Rename it to ${quoted(parts.map((part) => toCamelCase(part, false)).join('.'))}.`,
            });
        },
        ...onDeclarations((declaration, context) => {
            const { text } = declaration.name;
            const startsUpper = capitalizedKinds.has(declaration.kind);
            const style = startsUpper ? UPPER_CAMEL_CASE : LOWER_CAMEL_CASE;
            if (!text || style.test(text) || (isMarkedUnused(declaration, context) && style.test(text.slice(1))))
                return;
            const better = toCamelCase(text, startsUpper);
            context.report(declaration.name, {
                message: `The name of ${withArticle(nounFor(declaration))} should be in ${startsUpper ? 'Upper' : 'lower'}CamelCase.`,
                help: style.test(better) ? `Rename ${quoted(text)} to ${quoted(better)}.` : 'Start it with a letter.',
                isConsequence: isBareType(declaration, context.checker),
            });
        }),
    },
};

function checkPrefix(name: Name | undefined, { report }: RuleContext): void {
    if (!name?.text.startsWith(GENERATED_PREFIX)) return;
    report(name, {
        message: `Names that start with ${quoted(GENERATED_PREFIX)} are kept for generated code.`,
        help: 'Choose another name.',
    });
}

export const codegenPrefix: Rule = {
    code: 'name/codegen-prefix',
    severity: 'error',
    reason: `Generated Python may use any name that starts with \`${GENERATED_PREFIX}\`.`,
    example: { bad: 'val __gen_total = 3;', good: 'val total = 3;' },
    visit: {
        Module: ({ packageName }, context) => checkPrefix(packageName, context),
        ...onDeclarations(({ name }, context) => checkPrefix(name, context)),
    },
};

export const coreDeclaration: Rule = {
    code: 'name/core-declaration',
    severity: 'error',
    reason: 'The language relies on the types and annotations of `safeds.lang`, so nothing else may have their names.',
    example: { bad: 'typealias Number = Float', good: 'typealias Price = Float' },
    visit: onDeclarations((declaration, { checker, report }) => {
        const core = checker.binder.coreDeclaration(declaration.name.text);
        if (!core || core.kind === 'Fun' || packageOf(declaration) === 'safeds.lang') return;
        report(declaration.name, {
            message: `${quoted(core.name.text)} is the name of a built-in ${nounFor(core)}.`,
            help: 'Choose another name.',
            isConsequence: isBareType(declaration, checker),
        });
    }),
};

export const hidesEarlier: Rule = {
    code: 'name/hides-earlier',
    severity: 'info',
    reason: 'Declaring a name again in a later cell does not change the old value: the cells in between keep it, and the cells below see the new one.',
    example: { cellAbove: 'val price = 3;', bad: 'val price = 4;', good: 'val newPrice = 4;' },
    visit: {
        Module(_module, { checker, document, report }) {
            if (document.kind !== 'cell') return;
            for (const [name, declaration] of declaredBy(document)) {
                const hidden = checker.binder.lookUpOutside(
                    document,
                    name,
                    declaration.kind === 'TypeAlias' ? 'type' : 'value',
                );
                if (!hidden || checker.binder.documentOf(hidden).kind !== 'cell') continue;
                report(declaration.name, {
                    message: `This hides the ${nounFor(hidden)} ${quoted(name)} of a cell above.`,
                    help: 'The cells below see this one, and the cells above keep the old one.',
                    related: seeAlso(checker, hidden, 'The hidden one is declared here.'),
                });
            }
        },
    },
};
