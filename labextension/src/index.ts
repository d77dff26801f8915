import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { editingPlugin } from './plugins/editing';
import { editorsPlugin } from './plugins/editors';
import { exportPlugin } from './plugins/export';
import { filesPlugin } from './plugins/files';
import { inspectorPlugin } from './plugins/inspector';
import { languagePlugin } from './plugins/language';
import { navigationPlugin } from './plugins/navigation';
import { notebooksPlugin } from './plugins/notebooks';
import { settingsPlugin } from './plugins/settings';
import { staleCellsPlugin } from './plugins/stale-cells';
import { valuesPlugin } from './plugins/values';

const plugins: JupyterFrontEndPlugin<unknown>[] = [
    languagePlugin,
    settingsPlugin,
    notebooksPlugin,
    filesPlugin,
    navigationPlugin,
    valuesPlugin,
    staleCellsPlugin,
    inspectorPlugin,
    editorsPlugin,
    editingPlugin,
    exportPlugin,
];

export default plugins;
