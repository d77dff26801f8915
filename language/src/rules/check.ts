import type { Checker } from '../semantics';
import { hasSyntaxErrors, walk } from '../syntax';
import type { Diagnostic, Node, NodeKind, Range, SourceDocument } from '../syntax';
import { withoutCascades } from './cascades';
import type { Report } from './cascades';
import { topics } from './catalogue';
import { isMisplaced } from './placement';
import type { Finding, Rule, RuleContext } from './rule';

type Check = (node: Node, context: RuleContext) => void;

type ChecksByKind = Partial<Record<NodeKind, { readonly rule: Rule; readonly check: Check }[]>>;

let allChecks: ChecksByKind | undefined;

function checksByKind(): ChecksByKind {
    const checks: ChecksByKind = {};
    for (const rule of topics.flatMap((topic) => topic.rules)) {
        for (const [kind, check] of Object.entries(rule.visit) as [NodeKind, Check][]) {
            (checks[kind] ??= []).push({ rule, check });
        }
    }
    return checks;
}

/** Every diagnostic of a document in text order, those of the parser included. */
export function checkDocument(checker: Checker, document: SourceDocument): Diagnostic[] {
    const checks = (allChecks ??= checksByKind());
    const [isCell, isBroken] = [document.kind === 'cell', hasSyntaxErrors(document)];
    const reports: Report[] = [];
    const contexts = new Map<Rule, RuleContext>();
    walk(document.module, (node) => {
        if (isMisplaced(node, document)) return false;
        for (const { rule, check } of checks[node.kind] ?? []) {
            if ((isCell && rule.silentInCells) || (isBroken && rule.silentAfterSyntaxErrors)) continue;
            let context = contexts.get(rule);
            if (!context) contexts.set(rule, (context = contextOf(rule, checker, document, reports)));
            check(node, context);
        }
    });

    // A `.sdsdev` file is for work on the language itself, where each rule is studied apart from the others.
    const shown = document.kind === 'mixed' ? reports : withoutCascades(reports, checker, document);
    const diagnostics = [...document.diagnostics, ...shown.map(({ diagnostic }) => diagnostic)];
    return diagnostics.sort((a, b) => a.range.start - b.range.start);
}

function contextOf(rule: Rule, checker: Checker, document: SourceDocument, reports: Report[]): RuleContext {
    let hasShown = false;
    const context = {
        checker,
        document,
        reported: 0,
        report({ start, end }: Range, finding: Finding): void {
            const { severity = rule.severity, message, help, fix, related } = finding;
            const isConsequence = !!finding.isConsequence || (hasShown && !!rule.reportsOnce);
            hasShown ||= !isConsequence;
            const details = { ...(help && { help }), ...(fix && { fix }), ...(related && { related }) };
            const diagnostic = { code: rule.code, severity, range: { start, end }, message, ...details };
            reports.push({ diagnostic, isConsequence, givesWay: severity !== 'error' || !!rule.givesWayToInnerErrors });
            context.reported++;
        },
    };
    return context;
}
