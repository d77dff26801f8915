import type { Extension } from '@codemirror/state';
import { Decoration, EditorView, type PanelConstructor, showPanel, WidgetType } from '@codemirror/view';
import type { CodeSource } from '../../model/source';
import { button, element, prose } from '../dom';
import { formatElapsed } from '../quantities';
import type { EditorActions } from './actions';
import { hasFootnote, locate, statusField } from './status';

export const CLOCK_TICK_MS = 250;

/** By node, because CodeMirror hands a node on to an equal widget. */
const timers = new WeakMap<HTMLElement, number>();

class Clock extends WidgetType {
    constructor(private readonly since: number) {
        super();
    }

    toDOM(): HTMLElement {
        const node = element('span', 'jp-SafeDs-clock');
        node.role = 'timer';
        const tick = (): void => void (node.dataset.hint = `running ${formatElapsed(this.since)}`);
        tick();
        timers.set(node, window.setInterval(tick, CLOCK_TICK_MS));
        return node;
    }

    override eq(other: Clock): boolean {
        return other.since === this.since;
    }

    override destroy(node: HTMLElement): void {
        window.clearInterval(timers.get(node));
    }
}

/** Marks the running statement, and says how long it has been running. */
export const runningStatement: Extension = EditorView.decorations.compute([statusField], (state) => {
    const { running } = state.field(statusField);
    if (!running) return Decoration.none;
    const { from, to } = locate(state, running.range);
    if (from === to) return Decoration.none;
    return Decoration.set([
        Decoration.mark({ class: 'jp-SafeDs-running' }).range(from, to),
        Decoration.widget({ widget: new Clock(running.since), side: 1 }).range(to),
    ]);
});

/** A line below the code: why the cell is stale, or else what its run computed from above. */
export function footnote(source: CodeSource, actions: EditorActions): Extension {
    const createPanel: PanelConstructor = (view) => {
        const dom = element('div', '');
        let shown: string | undefined;
        const update = (): void => {
            const { stale, notice } = view.state.field(statusField);
            const text = stale ?? notice ?? '';
            if (text === shown) return;
            shown = text;
            const message = element('span', 'jp-SafeDs-footnote-text', ...prose(text));
            const run = button('jp-SafeDs-link', 'Run stale cells', () => actions.runStaleCells(source));
            dom.replaceChildren(
                stale
                    ? element('div', 'jp-SafeDs-footnote jp-SafeDs-stale', element('strong', '', 'Stale'), message, run)
                    : element('div', 'jp-SafeDs-footnote', message),
            );
        };
        update();
        return { dom, update };
    };
    return showPanel.from(statusField, (status) => (hasFootnote(status) ? createPanel : null));
}
