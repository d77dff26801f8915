import { type Diagnostic as LintDiagnostic, linter, lintGutter } from '@codemirror/lint';
import type { EditorState, Extension } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { JSONExt } from '@lumino/coreutils';
import type { Diagnostic } from '@safe-ds-jupyter/kernel/messages';
import type { CodeSource } from '../../model/source';
import { button, element, prose } from '../dom';
import type { EditorActions } from './actions';
import { locate, statusField } from './status';

const diagnosticsOf = (state: EditorState): Diagnostic[] => state.field(statusField, false)?.analysis.diagnostics ?? [];

export function diagnostics(source: CodeSource, actions: EditorActions, showInfos: boolean): Extension {
    const present = (diagnostic: Diagnostic, state: EditorState): LintDiagnostic => ({
        ...locate(state, diagnostic.range),
        severity: diagnostic.severity,
        message: diagnostic.message,
        renderMessage: () => renderMessage(diagnostic, source, actions),
        actions: diagnostic.fix && [
            { name: diagnostic.fix.title.replaceAll('`', ''), apply: (view) => applyFix(view, diagnostic) },
        ],
    });
    const lint = ({ state }: EditorView): LintDiagnostic[] =>
        diagnosticsOf(state)
            .filter(({ severity }) => showInfos || severity !== 'info')
            .map((diagnostic) => present(diagnostic, state));
    return [
        linter(lint, {
            // The pause after typing has passed before the kernel is asked.
            delay: 0,
            // A refresh closes the open message, so news that changes no diagnostic must cause none.
            needsRefresh: ({ startState, state }) =>
                !JSONExt.deepEqual(diagnosticsOf(startState), diagnosticsOf(state)),
        }),
        lintGutter({ markerFilter: (all) => all.filter(({ severity }) => severity !== 'info') }),
    ];
}

function renderMessage(diagnostic: Diagnostic, source: CodeSource, actions: EditorActions): HTMLElement {
    const { code, message, help, related } = diagnostic;
    const links = related.map((other) => {
        const link = button('jp-SafeDs-link', '', () => actions.reveal(source, other.place));
        link.append(...prose(other.message));
        return link;
    });
    return element(
        'div',
        'jp-SafeDs-diagnostic',
        element('div', '', ...prose(message)),
        ...(help ? [element('div', 'jp-SafeDs-diagnostic-help', ...prose(help))] : []),
        ...links,
        element('div', 'jp-SafeDs-diagnostic-code', code),
    );
}

/** A fix is certain only for the text it was made for. */
function applyFix(view: EditorView, diagnostic: Diagnostic): void {
    const { analysis, since } = view.state.field(statusField);
    const current = analysis.diagnostics.find((other) => JSONExt.deepEqual(other, diagnostic));
    if (!since.empty || !current?.fix || view.state.readOnly) return;
    view.dispatch({
        changes: current.fix.edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text })),
    });
    view.focus();
}

/** Applies the fix at the cursor, or else the first one in its line. */
export function fixAtCursor(view: EditorView): void {
    const { head } = view.state.selection.main;
    const line = view.state.doc.lineAt(head);
    const touching = (start: number, end: number) => (diagnostic: Diagnostic) => {
        const { from, to } = locate(view.state, diagnostic.range);
        return diagnostic.fix && from <= end && to >= start;
    };
    const all = diagnosticsOf(view.state);
    const chosen = all.find(touching(head, head)) ?? all.find(touching(line.from, line.to));
    if (chosen) applyFix(view, chosen);
}
