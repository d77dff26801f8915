import type { IToken, TokenType } from 'chevrotain';
import { tokenTypes as T } from '../tokens';

const closerTypes = new Map([
    [T['('], T[')']],
    [T['['], T[']']],
    [T['{'], T['}']],
    [T.templateStart, T.templateEnd],
]);
const closers = new Set(closerTypes.values());

/** These cannot stand directly inside round or square brackets, which must therefore have been left open. */
const statementBounds = new Set([T[';'], T.val, T.yield, T.pipeline, T.segment]);

/** Pairs each opening bracket with its closing one, if it has any. */
export function matchBrackets(tokens: readonly IToken[]): Map<IToken, IToken> {
    const pairs = new Map<IToken, IToken>();
    const open: IToken[] = [];
    const awaited = new Map<TokenType, number>();
    const count = (opener: IToken, change: number): TokenType => {
        const closer = closerTypes.get(opener.tokenType)!;
        awaited.set(closer, (awaited.get(closer) ?? 0) + change);
        return closer;
    };

    tokens.forEach((token, index) => {
        const type = token.tokenType;
        if (closerTypes.has(type)) {
            open.push(token);
            count(token, 1);
        } else if (closers.has(type) && awaited.get(type)) {
            while (count(open.at(-1)!, -1) !== type) open.pop();
            pairs.set(open.pop()!, token);
        } else if (statementBounds.has(type) && (type === T[';'] || tokens[index + 1].tokenType === T.name)) {
            while (open.length > 0 && open.at(-1)!.tokenType !== T['{']) count(open.pop()!, -1);
        }
    });
    return pairs;
}
