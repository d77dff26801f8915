/** The annotations that take a list: `@Impure`, `@Tags` and `@Targets`. */
import { annotationCallOf, isConstant, printValue, stringOf } from '../../semantics';
import type { Checker } from '../../semantics';
import type { Declaration, Expression } from '../../syntax';
import { itemRemoval } from '../fixes';
import type { RuleContext } from '../rule';
import { repeatsIn } from '../sequences';

export function listedIn(declaration: Declaration, annotation: string, checker: Checker): readonly Expression[] {
    const list = annotationCallOf(checker, declaration, annotation)?.arguments?.items[0]?.value;
    return list?.kind === 'ListLiteral' ? list.items : [];
}

/** Items that are not of the wanted kind have their own error. */
export function reportRepeats(
    items: readonly Expression[],
    wanted: 'string' | 'variant',
    noun: string,
    { checker, document, report }: RuleContext,
): void {
    const keyOf = (item: Expression): string | undefined => {
        const value = checker.constantOf(item);
        if (wanted === 'string') return stringOf(value);
        return value.kind === 'variant' && isConstant(value) ? printValue(value).replace(/\(\)$/, '') : undefined;
    };
    for (const { item, index } of repeatsIn(items, keyOf)) {
        report(item, { message: `This ${noun} is already listed.`, fix: itemRemoval(document, items, index) });
    }
}
