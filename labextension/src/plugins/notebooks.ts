import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { INotebookTracker, NotebookActions, type NotebookPanel } from '@jupyterlab/notebook';
import { CellSource } from '../model/cell';
import { NotebookLink } from '../model/notebook';
import type { Settings } from '../model/settings';
import { INotebooks, ISettings, PACKAGE } from './tokens';

export const notebooksPlugin: JupyterFrontEndPlugin<INotebooks> = {
    id: `${PACKAGE}:notebooks`,
    description: 'Tells each Safe-DS kernel the cells of its notebook.',
    autoStart: true,
    requires: [INotebookTracker, ISettings],
    provides: INotebooks,
    activate(app, tracker: INotebookTracker, settings: Settings) {
        // Several views of a notebook share its context.
        const links = new WeakMap<NotebookPanel['context'], NotebookLink>();
        const linkOf = ({ context }: NotebookPanel): NotebookLink => {
            if (!links.has(context)) links.set(context, new NotebookLink(context, app.serviceManager, settings));
            return links.get(context)!;
        };
        tracker.forEach(linkOf);
        tracker.widgetAdded.connect((_, panel) => linkOf(panel));

        NotebookActions.executionScheduled.connect((_, { notebook, cell }) => {
            const panel = tracker.find(({ content }) => content === notebook);
            if (panel) linkOf(panel).announceRun(cell.model.id);
        });

        return {
            linkOf,
            panelOf(source) {
                const shows = (panel: NotebookPanel | null): panel is NotebookPanel =>
                    panel !== null && source instanceof CellSource && linkOf(panel).cell(source.id) === source;
                return shows(tracker.currentWidget) ? tracker.currentWidget : tracker.find(shows);
            },
            get current() {
                const panel = tracker.currentWidget;
                return panel && linkOf(panel).isActive ? panel : undefined;
            },
        };
    },
};
