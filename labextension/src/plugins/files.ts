import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import type { DocumentRegistry } from '@jupyterlab/docregistry';
import { IEditorTracker } from '@jupyterlab/fileeditor';
import { OpenFiles } from '../model/files';
import type { Settings } from '../model/settings';
import { ISettings, PACKAGE } from './tokens';

export const filesPlugin: JupyterFrontEndPlugin<void> = {
    id: `${PACKAGE}:files`,
    description: 'Has open Safe-DS files checked by a kernel in their folder.',
    autoStart: true,
    requires: [IEditorTracker, ISettings],
    activate(app, editors: IEditorTracker, settings: Settings) {
        const files = new OpenFiles(app.serviceManager, settings);
        const add = ({ context }: { context: DocumentRegistry.Context }): void =>
            void files.add(context as DocumentRegistry.CodeContext);
        editors.forEach(add);
        editors.widgetAdded.connect((_, editor) => add(editor));
    },
};
