import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { ISettingRegistry } from '@jupyterlab/settingregistry';
import { Settings, type SettingValues } from '../model/settings';
import { ISettings, PACKAGE } from './tokens';

export const settingsPlugin: JupyterFrontEndPlugin<Settings> = {
    id: `${PACKAGE}:settings`,
    description: 'Holds the settings, menus and shortcuts of Safe-DS.',
    autoStart: true,
    requires: [ISettingRegistry],
    provides: ISettings,
    async activate(_, registry: ISettingRegistry) {
        const stored = await registry.load(settingsPlugin.id);
        // The registry has checked the values against the schema.
        const read = (): SettingValues => stored.composite as unknown as SettingValues;
        const settings = new Settings(read());
        stored.changed.connect(() => settings.update(read()));
        return settings;
    },
};
