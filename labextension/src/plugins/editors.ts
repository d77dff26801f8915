import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { EditorExtensionRegistry, IEditorExtensionRegistry } from '@jupyterlab/codemirror';
import { IRenderMimeRegistry } from '@jupyterlab/rendermime';
import type { Settings } from '../model/settings';
import type { EditorActions } from '../views/editor/actions';
import { assistance } from '../views/editor/assistance';
import { INavigation, INotebooks, ISettings, IStaleCells, IValues, PACKAGE } from './tokens';

export const editorsPlugin: JupyterFrontEndPlugin<void> = {
    id: `${PACKAGE}:editors`,
    description: 'Shows diagnostics, hints, completions, help and progress in Safe-DS editors.',
    autoStart: true,
    requires: [IEditorExtensionRegistry, IRenderMimeRegistry, ISettings, INotebooks, INavigation, IValues, IStaleCells],
    activate(
        _,
        extensions: IEditorExtensionRegistry,
        rendermime: IRenderMimeRegistry,
        settings: Settings,
        notebooks: INotebooks,
        { reveal, goToDefinition }: INavigation,
        { inspect }: IValues,
        staleCells: IStaleCells,
    ) {
        const actions: EditorActions = {
            rendermime,
            inspect,
            reveal,
            goToDefinition,
            runStaleCells: (source) => staleCells.run(notebooks.panelOf(source)!),
        };
        extensions.addExtension({
            name: 'safe-ds',
            factory: ({ model }) =>
                EditorExtensionRegistry.createImmutableExtension(assistance(model, settings, actions)),
        });
    },
};
