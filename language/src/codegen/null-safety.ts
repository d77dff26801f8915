import { Body } from './body';
import { atLeast, compose, NONE, Precedence, simple, tupleOf, type Code } from './code';
import type { Context } from './context';

/** Gives `null` for each result if the receiver is `null`, and then evaluates nothing of `use`. */
export function unlessNull(
    receiver: Code,
    context: Context,
    use: (receiver: Code, context: Context) => Code,
    resultCount = 1,
): Code {
    const { body } = context;
    const value = body.intoVariable(receiver);
    const guarded = new Body(body.scope);
    const code = use(value, { ...context, body: guarded });
    const nothing = resultCount > 1 ? tupleOf(Array<Code>(resultCount).fill(NONE)) : NONE;
    if (guarded.lines.length === 0) {
        return compose(Precedence.Lambda, nothing, ' if ', value, ' is None else ', atLeast(Precedence.Not, code));
    }

    const result = body.temporary();
    guarded.assign(result, code);
    body.assign(result, nothing);
    body.step({ pieces: ['if ', value, ' is not None:'], body: guarded.lines });
    return simple(result);
}
