import type { IRenderMimeRegistry } from '@jupyterlab/rendermime';
import type { Place } from '@safe-ds-jupyter/kernel/messages';
import type { CodeSource } from '../../model/source';

/** What an editor needs from the application around it. */
export interface EditorActions {
    readonly rendermime: IRenderMimeRegistry;
    inspect(source: CodeSource, name: string): void;
    reveal(source: CodeSource, place: Place): void;
    goToDefinition(source: CodeSource, offset: number): void;
    runStaleCells(source: CodeSource): void;
}
