import { Signal } from '@lumino/signaling';

/** Mirrors `schema/settings.json`. */
export interface SettingValues {
    readonly checkDelay: number;
    readonly checkFiles: boolean;
    readonly completeWhileTyping: boolean;
    readonly showHints: boolean;
    readonly showInfos: boolean;
}

export class Settings {
    readonly changed = new Signal<this, void>(this);

    constructor(private values: SettingValues) {}

    get current(): SettingValues {
        return this.values;
    }

    update(values: SettingValues): void {
        this.values = values;
        this.changed.emit();
    }
}
