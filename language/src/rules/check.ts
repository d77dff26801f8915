import type { Checker } from '../semantics';
import { hasSyntaxErrors, walk } from '../syntax';
import type { Diagnostic, Node, NodeKind, Range, SourceDocument } from '../syntax';
import { withoutCascades } from './cascades';
import type { Report } from './cascades';
import { topics } from './catalogue';
import { isMisplaced } from './placement';
import type { Finding, Rule, RuleContext } from './rule';

type Check = (node: Node, context: RuleContext) => void;

interface Visit {
    readonly check: Check;
    readonly context: RuleContext;
}

const allRules = topics.flatMap((topic) => topic.rules);
const rulesByKind = new Map<NodeKind, readonly Rule[]>();

function rulesVisiting(kind: NodeKind): readonly Rule[] {
    let rules = rulesByKind.get(kind);
    if (!rules) rulesByKind.set(kind, (rules = allRules.filter(({ visit }) => visit[kind])));
    return rules;
}

/** Every diagnostic of a document in text order, those of the parser included. */
export function checkDocument(checker: Checker, document: SourceDocument): Diagnostic[] {
    const [isCell, isBroken] = [document.kind === 'cell', hasSyntaxErrors(document)];
    const reports: Report[] = [];
    const contexts = new Map<Rule, RuleContext>();
    const visitOf = (rule: Rule, kind: NodeKind): Visit => {
        let context = contexts.get(rule);
        if (!context) contexts.set(rule, (context = contextOf(rule, checker, document, reports)));
        return { check: rule.visit[kind] as Check, context };
    };
    const speaks = (rule: Rule): boolean =>
        !(isCell && rule.silentInCells) && !(isBroken && rule.silentAfterSyntaxErrors);
    const visitsByKind = new Map<NodeKind, readonly Visit[]>();
    walk(document.module, (node) => {
        if (isMisplaced(node, document)) return false;
        const { kind } = node;
        let visits = visitsByKind.get(kind);
        if (!visits) {
            visits = rulesVisiting(kind)
                .filter(speaks)
                .map((rule) => visitOf(rule, kind));
            visitsByKind.set(kind, visits);
        }
        for (let index = 0; index < visits.length; index++) visits[index].check(node, visits[index].context);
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
