import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { ICommandPalette, IToolbarWidgetRegistry } from '@jupyterlab/apputils';
import { INotebookTracker, NotebookActions, type NotebookPanel } from '@jupyterlab/notebook';
import type { NotebookLink } from '../model/notebook';
import { createToolbarButtons } from '../views/toolbar';
import { explainingRefusal, tellUser } from './feedback';
import { Commands, INotebooks, IStaleCells, PACKAGE, PALETTE_CATEGORY } from './tokens';

export const staleCellsPlugin: JupyterFrontEndPlugin<IStaleCells> = {
    id: `${PACKAGE}:stale-cells`,
    description: 'Marks the stale cells of a notebook, and runs them.',
    autoStart: true,
    requires: [INotebookTracker, INotebooks],
    optional: [IToolbarWidgetRegistry, ICommandPalette],
    provides: IStaleCells,
    activate(
        app,
        tracker: INotebookTracker,
        notebooks: INotebooks,
        toolbars: IToolbarWidgetRegistry | null,
        palette: ICommandPalette | null,
    ) {
        const run = (panel: NotebookPanel): Promise<void> =>
            explainingRefusal(() => runStaleCells(panel, notebooks.linkOf(panel)));

        const watch = (panel: NotebookPanel): void => {
            const link = notebooks.linkOf(panel);
            link.changed.connect(() => markStaleCells(panel, link), panel);
            markStaleCells(panel, link);
        };
        tracker.forEach(watch);
        tracker.widgetAdded.connect((_, panel) => watch(panel));

        toolbars?.addFactory<NotebookPanel>('Notebook', 'safe-ds', (panel) =>
            createToolbarButtons(
                notebooks.linkOf(panel),
                () => void run(panel),
                () => void app.commands.execute(Commands.showInspector),
            ),
        );
        app.commands.addCommand(Commands.runStale, {
            label: 'Run Stale Cells',
            describedBy: { args: {} },
            isVisible: () => notebooks.current !== undefined,
            execute: () => notebooks.current && run(notebooks.current),
        });
        palette?.addItem({ command: Commands.runStale, category: PALETTE_CATEGORY });
        return { run };
    },
};

function markStaleCells(panel: NotebookPanel, link: NotebookLink): void {
    for (const cell of panel.content.widgets) {
        cell.toggleClass('jp-SafeDs-mod-stale', Boolean(link.cell(cell.model.id)?.status.stale));
    }
}

async function runStaleCells({ content, sessionContext }: NotebookPanel, link: NotebookLink): Promise<void> {
    const ids = new Set(await link.request('staleCells', {}));
    const cells = content.widgets.filter(({ model }) => ids.has(model.id));
    if (cells.length === 0) tellUser('No cell is stale.');
    else await NotebookActions.runCells(content, cells, sessionContext);
}
