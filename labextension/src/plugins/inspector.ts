import { ILayoutRestorer, type JupyterFrontEndPlugin } from '@jupyterlab/application';
import { ICommandPalette } from '@jupyterlab/apputils';
import { INotebookTracker } from '@jupyterlab/notebook';
import { safeDsIcon } from '../views/icons';
import { Inspector } from '../views/inspector';
import { Commands, INavigation, INotebooks, IValues, PACKAGE, PALETTE_CATEGORY } from './tokens';

export const inspectorPlugin: JupyterFrontEndPlugin<void> = {
    id: `${PACKAGE}:inspector`,
    description: 'Lists the placeholders of the current notebook in a side panel.',
    autoStart: true,
    requires: [INotebookTracker, INotebooks, INavigation, IValues],
    optional: [ICommandPalette, ILayoutRestorer],
    activate(
        app,
        tracker: INotebookTracker,
        notebooks: INotebooks,
        { reveal }: INavigation,
        { inspect }: IValues,
        palette: ICommandPalette | null,
        restorer: ILayoutRestorer | null,
    ) {
        const inspector = new Inspector({ inspect, reveal });
        inspector.id = 'safe-ds-inspector';
        inspector.title.icon = safeDsIcon;
        inspector.title.caption = 'Safe-DS Placeholders';
        app.shell.add(inspector, 'right', { rank: 50 });
        restorer?.add(inspector, inspector.id);

        const follow = (): void => {
            inspector.notebook = tracker.currentWidget ? notebooks.linkOf(tracker.currentWidget) : undefined;
        };
        tracker.currentChanged.connect(follow);
        follow();

        app.commands.addCommand(Commands.showInspector, {
            label: 'Show Placeholders',
            describedBy: { args: {} },
            // The palette hands the focus back to the notebook as it closes.
            execute: () => void window.setTimeout(() => app.shell.activateById(inspector.id)),
        });
        palette?.addItem({ command: Commands.showInspector, category: PALETTE_CATEGORY });
    },
};
