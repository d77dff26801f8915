import type { Checker } from '../semantics';
import { walk } from '../syntax';
import type { Diagnostic, Node, NodeKind, SourceDocument } from '../syntax';
import { topics } from './catalogue';
import type { RuleContext } from './rule';

type Check = (node: Node, context: RuleContext) => void;

const rules = topics.flatMap((topic) => topic.rules);

/** Every diagnostic of a document in text order, those of the parser included. */
export function checkDocument(checker: Checker, document: SourceDocument): Diagnostic[] {
    const diagnostics = [...document.diagnostics];
    const checksByKind: Partial<Record<NodeKind, [Check, RuleContext][]>> = {};
    for (const { code, severity, silentInCells, visit } of rules) {
        if (silentInCells && document.kind === 'cell') continue;
        const report: RuleContext['report'] = ({ start, end }, finding) =>
            void diagnostics.push({ code, severity, range: { start, end }, ...finding });
        for (const [kind, check] of Object.entries(visit) as [NodeKind, Check][]) {
            (checksByKind[kind] ??= []).push([check, { checker, document, report }]);
        }
    }
    walk(document.module, (node) => {
        for (const [check, context] of checksByKind[node.kind] ?? []) check(node, context);
    });
    return diagnostics.sort((a, b) => a.range.start - b.range.start);
}
