import { openLintPanel } from '@codemirror/lint';
import type { EditorView } from '@codemirror/view';
import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { ICommandPalette, InputDialog } from '@jupyterlab/apputils';
import type { CodeMirrorEditor } from '@jupyterlab/codemirror';
import { IEditorTracker } from '@jupyterlab/fileeditor';
import { IRenderMimeRegistry } from '@jupyterlab/rendermime';
import { CellSource } from '../model/cell';
import type { NotebookLink } from '../model/notebook';
import { format, rename } from '../model/rewriting';
import { type CodeSource, slotOf } from '../model/source';
import { fixAtCursor } from '../views/editor/diagnostics';
import { showHelp } from '../views/editor/help';
import { formatCount } from '../views/quantities';
import { explainingRefusal, tellUser } from './feedback';
import { Commands, INavigation, INotebooks, IValues, PACKAGE, PALETTE_CATEGORY } from './tokens';

/** Where the user is. */
interface Cursor {
    readonly source: CodeSource;
    readonly view: EditorView;
    readonly offset: number;
    readonly notebook: NotebookLink | undefined;
}

export const editingPlugin: JupyterFrontEndPlugin<void> = {
    id: `${PACKAGE}:editing`,
    description: 'Adds the commands that act at the cursor of a Safe-DS editor.',
    autoStart: true,
    requires: [INotebooks, INavigation, IValues, IRenderMimeRegistry],
    optional: [IEditorTracker, ICommandPalette],
    activate(
        app,
        notebooks: INotebooks,
        navigation: INavigation,
        values: IValues,
        rendermime: IRenderMimeRegistry,
        files: IEditorTracker | null,
        palette: ICommandPalette | null,
    ) {
        function findCursor(): Cursor | undefined {
            const widget = app.shell.currentWidget;
            const panel = widget === notebooks.current ? notebooks.current : undefined;
            const file = widget === files?.currentWidget ? files?.currentWidget : undefined;
            const editor = panel?.content.activeCell?.editor ?? file?.content.editor;
            const source = editor && slotOf(editor.model).source;
            if (!source) return undefined;
            const view = (editor as CodeMirrorEditor).editor;
            return { source, view, offset: view.state.selection.main.head, notebook: panel && notebooks.linkOf(panel) };
        }

        function add(command: string, label: string, act: (cursor: Cursor) => unknown, applies = (_: Cursor) => true) {
            const isVisible = (): boolean => {
                const cursor = findCursor();
                return cursor !== undefined && applies(cursor);
            };
            const execute = (): Promise<void> => explainingRefusal(async () => isVisible() && act(findCursor()!));
            app.commands.addCommand(command, { label, describedBy: { args: {} }, isVisible, execute });
            palette?.addItem({ command, category: PALETTE_CATEGORY });
        }

        const isCell = ({ source }: Cursor): boolean => source instanceof CellSource;
        const isWritable = ({ view }: Cursor): boolean => !view.state.readOnly;
        add(Commands.help, 'Show Signature and Documentation', ({ view, source }) =>
            showHelp(view, source, rendermime),
        );
        add(Commands.goToDefinition, 'Go to Definition', ({ source, offset }) =>
            navigation.goToDefinition(source, offset),
        );
        add(Commands.inspect, 'Inspect Placeholder', (cursor) => inspectAt(cursor, values), isCell);
        add(Commands.problems, 'List Problems', ({ view }) => openLintPanel(view));
        add(Commands.fix, 'Apply Fix', ({ view }) => fixAtCursor(view), isWritable);
        add(Commands.rename, 'Rename Symbol…', renameAt, isWritable);
        add(Commands.format, 'Format Code', formatAt, isWritable);

        app.commands.addCommand(Commands.formatNotebook, {
            label: 'Format Notebook',
            describedBy: { args: {} },
            isVisible: () => notebooks.current !== undefined,
            execute: () =>
                explainingRefusal(async () => notebooks.current && formatAll(notebooks.linkOf(notebooks.current))),
        });
        palette?.addItem({ command: Commands.formatNotebook, category: PALETTE_CATEGORY });
    },
};

function wordAt({ view: { state }, offset }: Cursor): string | undefined {
    const word = state.wordAt(offset);
    return word ? state.sliceDoc(word.from, word.to) : undefined;
}

async function inspectAt(cursor: Cursor, values: IValues): Promise<void> {
    const { source, offset, notebook } = cursor;
    const place = await source.request('definition', { source: source.reference, offset });
    const cell = place?.kind === 'cell' ? notebook?.cell(place.cell) : undefined;
    const placeholder = cell?.analysis.placeholders.find(({ name }) => name === wordAt(cursor));
    if (cell && placeholder) values.inspect(cell, placeholder.name);
    else tellUser('Put the cursor on the name of a placeholder to inspect it.');
}

async function renameAt(cursor: Cursor): Promise<void> {
    const { source, offset, notebook, view } = cursor;
    const text = wordAt(cursor);
    if (!text) return tellUser('Put the cursor on a name to rename it.');
    const { value: name } = await InputDialog.getText({ title: `Rename ${text}`, text, okLabel: 'Rename' });
    view.focus();
    if (name && name !== text) await rename(source, offset, name.trim(), notebook?.cells ?? [source]);
}

async function formatAt({ source }: Cursor): Promise<void> {
    if (!(await format(source))) tellUser('Code with a syntax error cannot be formatted.');
}

async function formatAll(notebook: NotebookLink): Promise<void> {
    const writable = notebook.cells.filter(({ editorModel }) => editorModel.getMetadata('editable') !== false);
    const skipped = (await Promise.all(writable.map(format))).filter((isFormatted) => !isFormatted).length;
    if (skipped > 0) tellUser(`${formatCount(skipped, 'cell')} with a syntax error could not be formatted.`);
}
