import { ILabShell, type JupyterFrontEndPlugin } from '@jupyterlab/application';
import { IThemeManager } from '@jupyterlab/apputils';
import type { DocumentRegistry } from '@jupyterlab/docregistry';
import type { NotebookPanel } from '@jupyterlab/notebook';
import { IRenderMimeRegistry } from '@jupyterlab/rendermime';
import { UUID } from '@lumino/coreutils';
import { CellSource } from '../model/cell';
import { Inspection } from '../model/inspection';
import { type Arrangement, arrangementAsCode } from '../model/table/arrangement';
import { safeDsIcon } from '../views/icons';
import { ValueView } from '../views/value';
import { INotebooks, IValues, PACKAGE } from './tokens';

export const valuesPlugin: JupyterFrontEndPlugin<IValues> = {
    id: `${PACKAGE}:values`,
    description: 'Shows the values of placeholders, and tables in the explorer.',
    requires: [INotebooks, IRenderMimeRegistry],
    optional: [ILabShell, IThemeManager],
    provides: IValues,
    activate(
        app,
        notebooks: INotebooks,
        rendermime: IRenderMimeRegistry,
        labShell: ILabShell | null,
        themes: IThemeManager | null,
    ) {
        const views = new Set<ValueView>();
        themes?.themeChanged.connect(() => views.forEach((view) => view.refreshTheme()));

        function open(panel: NotebookPanel, inspection: Inspection): ValueView {
            const view = new ValueView(inspection, rendermime, (arrangement) => {
                insertCell(panel, inspection, arrangement);
                app.shell.activateById(panel.id);
            });
            view.id = `safe-ds-value-${UUID.uuid4()}`;
            const caption = `${inspection.name} in ${panel.context.path}`;
            Object.assign(view.title, { label: inspection.name, caption, icon: safeDsIcon, closable: true });

            const neighbour = [...views].findLast((other) => other.inspection.notebook === inspection.notebook);
            const place: DocumentRegistry.IOpenOptions = neighbour
                ? { ref: neighbour.id, mode: 'tab-after' }
                : { ref: panel.id, mode: 'split-bottom' };
            // The main area of Notebook 7 holds only the notebook.
            app.shell.add(view, labShell ? 'main' : 'down', place);
            views.add(view);
            view.disposed.connect(() => views.delete(view));
            panel.disposed.connect(view.dispose, view);
            return view;
        }

        return {
            inspect(source, name) {
                const panel = notebooks.panelOf(source);
                if (!panel || !(source instanceof CellSource)) return;
                const notebook = notebooks.linkOf(panel);
                const isIt = ({ inspection }: ValueView): boolean =>
                    inspection.notebook === notebook && inspection.cellId === source.id && inspection.name === name;
                const view = [...views].find(isIt) ?? open(panel, new Inspection(notebook, source.id, name));
                app.shell.activateById(view.id);
                void view.load();
            },
        };
    },
};

/** Right below the placeholder's cell, where its name cannot mean another placeholder yet. */
function insertCell(
    { content }: NotebookPanel,
    { notebook, cellId, name }: Inspection,
    arrangement: Arrangement,
): void {
    const taken = new Set(notebook.cells.flatMap((cell) => cell.analysis.placeholders.map((each) => each.name)));
    const source = arrangementAsCode(name, arrangement, taken);
    const index = content.widgets.findIndex(({ model }) => model.id === cellId) + 1 || content.widgets.length;
    content.model!.sharedModel.insertCell(index, { cell_type: 'code', source, metadata: { trusted: true } });
    content.deselectAll();
    content.activeCellIndex = index;
    void content.scrollToItem(index);
}
