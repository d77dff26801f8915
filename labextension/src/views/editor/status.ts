import {
    ChangeSet,
    type ChangeDesc,
    type EditorState,
    type Extension,
    StateEffect,
    StateField,
} from '@codemirror/state';
import { ViewPlugin } from '@codemirror/view';
import { CellSource, type CellStatus, UNKNOWN_STATUS } from '../../model/cell';
import { type CodeSource, NO_ANALYSIS } from '../../model/source';
import { cancelUpdate, updateInTurn } from './pacing';

interface ShownStatus extends CellStatus {
    /** From the text of the analysis to that of the editor. */
    readonly since: ChangeDesc;
}

const setStatus = StateEffect.define<CellStatus>();

/** The latest that the kernel said about a text this editor has held. */
export const statusField = StateField.define<ShownStatus>({
    create: (state) => ({ ...UNKNOWN_STATUS, since: ChangeSet.empty(state.doc.length) }),
    update(shown, { changes, docChanged, effects, newDoc }) {
        if (docChanged) shown = { ...shown, since: shown.since.composeDesc(changes) };
        for (const effect of effects) {
            if (!effect.is(setStatus)) continue;
            const { analysis } = effect.value;
            shown =
                analysis === NO_ANALYSIS || analysis.text === newDoc.toString()
                    ? { ...effect.value, since: ChangeSet.empty(newDoc.length) }
                    : { ...effect.value, analysis: shown.analysis, since: shown.since };
        }
        return shown;
    },
});

export const hasFootnote = ({ stale, notice }: CellStatus): boolean => Boolean(stale ?? notice);

/** Where a range of the analysed text lies now. */
export function locate(state: EditorState, range: { start: number; end: number }): { from: number; to: number } {
    const { since } = state.field(statusField);
    const from = since.mapPos(Math.min(range.start, since.length), 1);
    return { from, to: Math.max(from, since.mapPos(Math.min(range.end, since.length), -1)) };
}

/** Feeds `statusField` from the source. */
export function followSource(source: CodeSource): Extension {
    const follower = ViewPlugin.define((view) => {
        const latest = (): CellStatus =>
            source instanceof CellSource ? source.status : { ...UNKNOWN_STATUS, analysis: source.analysis };
        const show = (): void => view.dispatch({ effects: setStatus.of(latest()) });
        const showSoon = (): void =>
            updateInTurn(view.dom, show, hasFootnote(latest()) !== hasFootnote(view.state.field(statusField)));
        source.changed.connect(showSoon);
        showSoon();
        return {
            update({ docChanged, state }) {
                // An undo can bring back the analysed text, and then the kernel has nothing new to say.
                if (docChanged && state.doc.length === source.analysis.text.length) showSoon();
            },
            destroy() {
                cancelUpdate(view.dom);
                source.changed.disconnect(showSoon);
            },
        };
    });
    return [statusField, follower];
}
