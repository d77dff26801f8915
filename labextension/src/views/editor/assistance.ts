import { Compartment, type Extension } from '@codemirror/state';
import { EditorView, ViewPlugin } from '@codemirror/view';
import type { CodeEditor } from '@jupyterlab/codeeditor';
import type { Settings, SettingValues } from '../../model/settings';
import { type CodeSource, slotOf } from '../../model/source';
import type { EditorActions } from './actions';
import { completion } from './completion';
import { diagnostics } from './diagnostics';
import { helpAtCursor, hover } from './help';
import { hints } from './hints';
import { footnote, runningStatement } from './progress';
import { followSource } from './status';

/** The extension for every editor in the application. It is empty unless the editor's model has a source. */
export function assistance(model: CodeEditor.IModel, settings: Settings, actions: EditorActions): Extension {
    const slot = slotOf(model);
    const compartment = new Compartment();
    const current = (): Extension => (slot.source ? features(slot.source, settings.current, actions) : []);
    const switcher = ViewPlugin.define((view) => {
        const apply = (): void => view.dispatch({ effects: compartment.reconfigure(current()) });
        slot.changed.connect(apply);
        settings.changed.connect(apply);
        return {
            destroy() {
                slot.changed.disconnect(apply);
                settings.changed.disconnect(apply);
            },
        };
    });
    return [compartment.of(current()), switcher];
}

function features(source: CodeSource, settings: SettingValues, actions: EditorActions): Extension {
    return [
        // Keyboard shortcuts and the context menu find our editors by this class.
        EditorView.editorAttributes.of({ class: 'jp-SafeDs-editor' }),
        followSource(source),
        diagnostics(source, actions, settings.showInfos),
        hints(source, actions, settings.showHints),
        completion(source, settings.completeWhileTyping),
        hover(source, actions.rendermime),
        helpAtCursor(source, actions.rendermime),
        runningStatement,
        footnote(source, actions),
        mouseNavigation(source, actions),
    ];
}

function mouseNavigation(source: CodeSource, actions: EditorActions): Extension {
    return EditorView.domEventHandlers({
        mousedown(event, view) {
            const offset = event.button === 0 && (event.ctrlKey || event.metaKey) ? view.posAtCoords(event) : null;
            if (offset === null || !view.state.wordAt(offset)) return false;
            actions.goToDefinition(source, offset);
            return true;
        },
        // The commands of the context menu act at the cursor.
        contextmenu(event, view) {
            const offset = view.posAtCoords(event);
            if (offset !== null && view.state.selection.main.empty) view.dispatch({ selection: { anchor: offset } });
        },
    });
}
