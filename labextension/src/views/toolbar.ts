import { ToolbarButton } from '@jupyterlab/ui-components';
import { Panel, type Widget } from '@lumino/widgets';
import type { NotebookLink } from '../model/notebook';
import { runStaleIcon, safeDsIcon } from './icons';

/** Our part of a notebook's toolbar. It is hidden while the notebook has another kernel. */
export function createToolbarButtons(notebook: NotebookLink, runStale: () => void, showInspector: () => void): Widget {
    const run = new ToolbarButton({
        icon: runStaleIcon,
        label: 'Run stale cells',
        tooltip: 'Run the cells whose output is out of date',
        className: 'jp-SafeDs-runStale',
        onClick: runStale,
    });
    const inspector = new ToolbarButton({ icon: safeDsIcon, tooltip: 'Show the placeholders', onClick: showInspector });
    const buttons = new Panel();
    buttons.addClass('jp-SafeDs-toolbar');
    buttons.addWidget(run);
    buttons.addWidget(inspector);

    const refresh = (): void => {
        buttons.setHidden(!notebook.isActive);
        run.enabled = notebook.cells.some(({ status }) => status.stale);
    };
    notebook.changed.connect(refresh, buttons);
    refresh();
    return buttons;
}
