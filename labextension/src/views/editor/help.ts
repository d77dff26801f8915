import { type Extension, Prec, StateEffect, StateField } from '@codemirror/state';
import {
    closeHoverTooltips,
    EditorView,
    hasHoverTooltips,
    hoverTooltip,
    keymap,
    showTooltip,
    type Tooltip,
} from '@codemirror/view';
import type { IRenderMimeRegistry } from '@jupyterlab/rendermime';
import type { Result } from '@safe-ds-jupyter/kernel/messages';
import { unlessRefused } from '../../client/channel';
import type { CodeSource } from '../../model/source';
import { element } from '../dom';

function tooltipAt(pos: number, markdown: string, rendermime: IRenderMimeRegistry, heading?: HTMLElement): Tooltip {
    const create: Tooltip['create'] = (view) => {
        const renderer = rendermime.createRenderer('text/markdown');
        const model = rendermime.createModel({ data: { 'text/markdown': markdown }, trusted: false });
        void renderer.renderModel(model).then(() => view.requestMeasure());
        const dom = element('div', 'jp-SafeDs-help', ...(heading ? [heading] : []), renderer.node);
        dom.role = 'tooltip';
        return { dom, destroy: () => renderer.dispose() };
    };
    return { pos, create };
}

export function hover(source: CodeSource, rendermime: IRenderMimeRegistry): Extension {
    const ask = async (view: EditorView, offset: number): Promise<Tooltip | null> => {
        const found = await unlessRefused(source.request('hover', { source: source.reference, offset }));
        // CodeMirror would show the answer even if the mouse has left by now, and then nothing closes it.
        if (!view.dom.matches(':hover')) return null;
        return found && { ...tooltipAt(found.range.start, found.markdown, rendermime), end: found.range.end };
    };
    return [
        hoverTooltip(ask, { hideOnChange: true }),
        // A mouse that was left on a name must not cover what Tab and Shift+Tab show.
        EditorView.domEventObservers({
            keydown({ key }, view) {
                const isDismissal = key === 'Tab' || key === 'Escape';
                if (isDismissal && hasHoverTooltips(view.state)) view.dispatch({ effects: closeHoverTooltips });
            },
        }),
    ];
}

const setHelp = StateEffect.define<Tooltip | null>();

const helpField = StateField.define<Tooltip | null>({
    create: () => null,
    update(tooltip, { changes, docChanged, effects }) {
        const effect = effects.findLast((each) => each.is(setHelp));
        if (effect) return effect.value;
        return tooltip && docChanged ? { ...tooltip, pos: changes.mapPos(tooltip.pos) } : tooltip;
    },
    provide: (field) => showTooltip.from(field),
});

function closeHelp(view: EditorView): boolean {
    if (!view.state.field(helpField)) return false;
    view.dispatch({ effects: setHelp.of(null) });
    return true;
}

/** Once open, the help follows the cursor from argument to argument, until it leaves the call. */
export function helpAtCursor(source: CodeSource, rendermime: IRenderMimeRegistry): Extension {
    return [
        helpField,
        Prec.high(keymap.of([{ key: 'Escape', run: closeHelp, stopPropagation: true }])),
        EditorView.updateListener.of(({ view, state, selectionSet, focusChanged }) => {
            if (!state.field(helpField)) return;
            if (focusChanged && !view.hasFocus) closeHelp(view);
            else if (selectionSet) void showHelp(view, source, rendermime, true);
        }),
    ];
}

/** Explains the name at the cursor, or else the call that the cursor is in. */
export async function showHelp(
    view: EditorView,
    source: CodeSource,
    rendermime: IRenderMimeRegistry,
    isFollowing = false,
): Promise<void> {
    const { doc, selection } = view.state;
    const cursor = { source: source.reference, offset: selection.main.head };
    const [call, name] = await Promise.all([
        unlessRefused(source.request('signature', cursor)),
        isFollowing ? null : unlessRefused(source.request('hover', cursor)),
    ]);
    const { state } = view;
    if (state.doc !== doc || state.selection.main.head !== cursor.offset) return;
    if (isFollowing && !state.field(helpField, false)) return;
    const tooltip = name
        ? tooltipAt(name.range.start, name.markdown, rendermime)
        : call && tooltipAt(cursor.offset, call.markdown, rendermime, signatureHeading(call));
    view.dispatch({ effects: setHelp.of(tooltip) });
}

function signatureHeading({ label, active }: NonNullable<Result<'signature'>>): HTMLElement {
    const { start, end } = active ?? { start: 0, end: 0 };
    const parameter = element('strong', '', label.slice(start, end));
    return element('div', 'jp-SafeDs-signature', label.slice(0, start), parameter, label.slice(end));
}
