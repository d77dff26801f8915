import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import type { CodeEditor } from '@jupyterlab/codeeditor';
import { PathExt } from '@jupyterlab/coreutils';
import type { IDocumentWidget } from '@jupyterlab/docregistry';
import type { FileEditor } from '@jupyterlab/fileeditor';
import type { NotebookPanel } from '@jupyterlab/notebook';
import type { Place } from '@safe-ds-jupyter/kernel/messages';
import type { CodeSource } from '../model/source';
import { explainingRefusal, tellUser } from './feedback';
import { INavigation, INotebooks, PACKAGE } from './tokens';

export const navigationPlugin: JupyterFrontEndPlugin<INavigation> = {
    id: `${PACKAGE}:navigation`,
    description: 'Leads to places in Safe-DS cells and files.',
    requires: [INotebooks],
    provides: INavigation,
    activate(app, notebooks: INotebooks) {
        async function openFile(path: string): Promise<CodeEditor.IEditor | undefined> {
            // Notebook 7 opens it in a new browser tab, and returns nothing.
            const widget: IDocumentWidget<FileEditor> | undefined = await app.commands.execute('docmanager:open', {
                path,
                factory: 'Editor',
            });
            await widget?.revealed;
            return widget?.content.editor;
        }

        async function openCell(panel: NotebookPanel, id: string): Promise<CodeEditor.IEditor | null | undefined> {
            const notebook = panel.content;
            const index = notebook.widgets.findIndex(({ model }) => model.id === id);
            if (index < 0) return undefined;
            const cell = notebook.widgets[index];
            app.shell.activateById(panel.id);
            notebook.deselectAll();
            notebook.activeCellIndex = index;
            await notebook.scrollToItem(index);
            // A cell has no editor before it has been on screen.
            await cell.ready;
            cell.inputHidden = false;
            notebook.mode = 'edit';
            return cell.editor;
        }

        async function reveal(source: CodeSource, place: Place): Promise<void> {
            const panel = notebooks.panelOf(source);
            const editor =
                place.kind === 'file'
                    ? await openFile(PathExt.join(source.folder, place.path))
                    : panel && (await openCell(panel, place.cell));
            if (editor) select(editor, place);
        }

        async function goToDefinition(source: CodeSource, offset: number): Promise<void> {
            const place = await source.request('definition', { source: source.reference, offset });
            if (place) await reveal(source, place);
            else tellUser('No cell or file of yours declares this. Shift+Tab explains the names of the library.');
        }

        return { reveal, goToDefinition: (source, offset) => explainingRefusal(() => goToDefinition(source, offset)) };
    },
};

function select(editor: CodeEditor.IEditor, { range }: Place): void {
    const { length } = editor.model.sharedModel.getSource();
    const positionAt = (offset: number) => editor.getPositionAt(Math.min(offset, length))!;
    const selection = { start: positionAt(range.start), end: positionAt(range.end) };
    editor.setSelection(selection);
    editor.revealSelection(selection);
    editor.focus();
}
