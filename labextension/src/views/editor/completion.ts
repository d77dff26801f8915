// JupyterLab's completer would mix any word of the cell into the list, write types in lower case, and give up on an
// answer after a second.
import {
    acceptCompletion,
    autocompletion,
    closeCompletion,
    type Completion,
    type CompletionContext,
    type CompletionResult,
    currentCompletions,
    moveCompletionSelection,
    startCompletion,
} from '@codemirror/autocomplete';
import { type Extension, Prec } from '@codemirror/state';
import { type Command, EditorView } from '@codemirror/view';
import { unlessRefused } from '../../client/channel';
import type { CodeSource } from '../../model/source';
import { element } from '../dom';

/** A longer signature is cut in the list, and shown in full beside it. */
const LONGEST_DETAIL = 30;

export function completion(source: CodeSource, whileTyping: boolean): Extension {
    return [
        autocompletion({
            override: [(context) => suggest(source, context)],
            activateOnTyping: whileTyping,
            // The kernel has put the likeliest first.
            compareCompletions: () => 0,
            defaultKeymap: false,
            interactionDelay: 0,
            icons: false,
            addToOptions: [{ position: 0, render: renderKind }],
            tooltipClass: () => 'jp-SafeDs-completions',
        }),
        // A keymap would come after JupyterLab, which takes the arrow keys to the next cell.
        Prec.highest(EditorView.domEventHandlers({ keydown: onKeyDown })),
    ];
}

async function suggest(source: CodeSource, context: CompletionContext): Promise<CompletionResult | null> {
    const { pos: offset, explicit, state, view } = context;
    if (!explicit && !context.matchBefore(/[\w.]/u)) return null;
    const found = await unlessRefused(source.request('complete', { source: source.reference, offset }));
    if (!found) return null;
    const { range, items } = found;

    if (explicit && items.length === 1 && view?.state.doc === state.doc && !context.aborted) {
        const [{ text: insert }] = items;
        const selection = { anchor: range.start + insert.length };
        view.dispatch({
            changes: { from: range.start, to: range.end, insert },
            selection,
            userEvent: 'input.complete',
        });
        return null;
    }
    const typed = state.sliceDoc(range.start, offset);
    return {
        from: range.start,
        validFor: (text) => text.startsWith(typed) && /^\w*$/u.test(text.slice(typed.length)),
        options: items.map(({ label, text, kind, detail }) => ({
            label,
            apply: text,
            type: kind,
            detail,
            info: detail.length > LONGEST_DETAIL ? label + detail.replace(/^(?![(<])/u, ': ') : undefined,
        })),
    };
}

function renderKind({ type = '' }: Completion): HTMLElement {
    const node = element('span', 'jp-SafeDs-kind', type);
    node.dataset.kind = type;
    return node;
}

/** At the start of a line, and on a selection, Tab indents. */
const startUnlessIndenting: Command = (view) => {
    const { doc, selection, readOnly } = view.state;
    const { empty, head } = selection.main;
    return empty && !readOnly && doc.sliceString(doc.lineAt(head).from, head).trim() !== '' && startCompletion(view);
};

const KEYS: Partial<Record<string, Command>> = {
    Tab: (view) => acceptCompletion(view) || startUnlessIndenting(view),
    Enter: acceptCompletion,
    Escape: (view) => currentCompletions(view.state).length > 0 && closeCompletion(view),
    ArrowDown: moveCompletionSelection(true),
    ArrowUp: moveCompletionSelection(false),
    PageDown: moveCompletionSelection(true, 'page'),
    PageUp: moveCompletionSelection(false, 'page'),
};

function onKeyDown(event: KeyboardEvent, view: EditorView): boolean {
    if (event.shiftKey || event.ctrlKey || event.altKey || event.metaKey || !KEYS[event.key]?.(view)) return false;
    event.stopPropagation();
    return true;
}
