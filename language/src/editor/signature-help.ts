import { parametersOf, type Checker } from '../semantics';
import { ancestors, isDeclaration } from '../syntax';
import type { AnnotationCall, ArgumentList, Call, Callable, Declaration, Parameter, Range } from '../syntax';
import type { Workspace } from '../workspace';
import { anchorBefore, goesOnAfter, type Anchor } from './cursor';
import { documentationText, pathOf, signatureText } from './description';
import { substitutionsOfReceiver } from './hover';

export interface SignatureHelp {
    readonly label: string;
    /** The part of `label` that shows the parameter at the cursor. */
    readonly active: Range | undefined;
    readonly markdown: string;
    /** Undefined for a lambda. */
    readonly declaration: Declaration | undefined;
}

/** For the innermost known call whose parentheses hold `offset`. */
export function signatureHelp(workspace: Workspace, documentId: string, offset: number): SignatureHelp | undefined {
    const { checker } = workspace;
    const document = workspace.document(documentId);
    const anchor = document && anchorBefore(document, offset);
    if (!anchor) return undefined;

    for (const node of [anchor.owner, ...ancestors(anchor.owner)]) {
        if (node.kind === 'Block' && goesOnAfter(node, anchor)) break;
        if (node.kind !== 'ArgumentList' || !goesOnAfter(node, anchor)) continue;
        const call = node.parent as Call | AnnotationCall;
        const callee = checker.calleeOf(call);
        if (!callee) continue;

        const receiver = call.kind === 'Call' ? call.receiver : undefined;
        const substitutions =
            receiver?.kind === 'MemberAccess' ? substitutionsOfReceiver(checker, receiver.receiver) : undefined;
        const { text, parameters } = signatureText(checker, callee, substitutions);
        const declaration = isDeclaration(callee) ? callee : undefined;
        const name = declaration ? pathOf(declaration) : receiver?.kind === 'Reference' ? receiver.target.text : '';
        const parameter = parameterAfter(checker, callee, node, anchor);
        const range = parameter && parameters.get(parameter);
        return {
            label: name + text,
            active: range && { start: name.length + range.start, end: name.length + range.end },
            markdown: declaration ? documentationText(checker, declaration) : '',
            declaration,
        };
    }
    return undefined;
}

/** The parameter of the argument that holds `anchor`, or of the one that is about to follow it. */
export function parameterAfter(
    checker: Checker,
    callee: Callable,
    list: ArgumentList,
    anchor: Anchor,
): Parameter | undefined {
    const before = list.items.filter(({ start }) => start <= anchor.start);
    const argument = anchor.owner === list ? list.items[before.length] : before.at(-1);
    const given = new Set(before.map((earlier) => checker.parameterOf(earlier)));
    if (argument && anchor.owner !== list) return checker.parameterOf(argument);
    return (argument && checker.parameterOf(argument)) ?? parametersOf(callee).find((open) => !given.has(open));
}
