import { membersOfUnion } from '../../semantics';
import type { Checker } from '../../semantics';
import { quoted } from '../../syntax';
import type { AnnotationCall, Call } from '../../syntax';
import { wrapping } from '../fixes';
import type { Advice } from '../rule';
import { excerpt } from '../wording';

/** For `removeColumns("a", "b")`: the last unnamed arguments would fit one parameter if they were a list. */
export function listAdvice(call: Call | AnnotationCall, checker: Checker): Advice | undefined {
    const unnamed = call.arguments?.items.filter(({ target }) => !target) ?? [];
    for (const [index, first] of unnamed.slice(0, -1).entries()) {
        const parameter = checker.parameterOf(first);
        if (!parameter) break;
        const list = membersOfUnion(checker.expectedTypeOf(first)).find((type) => checker.isCore(type, 'List'));
        const [element] = list?.kind === 'class' ? list.substitutions.values() : [];
        const rest = unnamed.slice(index);
        if (!element || !rest.every(({ value }) => checker.isSubtype(checker.typeOf(value), element))) continue;
        const range = { start: first.start, end: rest[rest.length - 1].end };
        const written = `[${excerpt(checker.binder.documentOf(call), range)}]`;
        return {
            help: `To pass several values for ${quoted(parameter.name.text)}, put them in a list: ${quoted(written)}.`,
            fix: wrapping('Put the values in a list', range, '[', ']'),
        };
    }
    return undefined;
}
