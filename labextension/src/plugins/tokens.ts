import type { NotebookPanel } from '@jupyterlab/notebook';
import { Token } from '@lumino/coreutils';
import type { Place } from '@safe-ds-jupyter/kernel/messages';
import type { NotebookLink } from '../model/notebook';
import type { Settings } from '../model/settings';
import type { CodeSource } from '../model/source';

export const PACKAGE = 'jupyterlab-safe-ds';

/** The schema names these too, in menus and shortcuts. */
export const Commands = {
    export: 'safe-ds:export',
    fix: 'safe-ds:apply-fix',
    format: 'safe-ds:format',
    formatNotebook: 'safe-ds:format-notebook',
    goToDefinition: 'safe-ds:go-to-definition',
    help: 'safe-ds:show-help',
    inspect: 'safe-ds:inspect',
    problems: 'safe-ds:show-problems',
    rename: 'safe-ds:rename',
    runStale: 'safe-ds:run-stale-cells',
    showInspector: 'safe-ds:show-placeholders',
} as const;

export const PALETTE_CATEGORY = 'Safe-DS';

export const ISettings = new Token<Settings>(`${PACKAGE}:ISettings`);

export interface INotebooks {
    linkOf(panel: NotebookPanel): NotebookLink;
    /** The notebook that shows a cell: the current one, if there are several views. */
    panelOf(source: CodeSource): NotebookPanel | undefined;
    /** The notebook that was active last, if it has a Safe-DS kernel. */
    readonly current: NotebookPanel | undefined;
}
export const INotebooks = new Token<INotebooks>(`${PACKAGE}:INotebooks`);

export interface INavigation {
    /** `source` is the one that the kernel was asked about. */
    reveal(source: CodeSource, place: Place): Promise<void>;
    goToDefinition(source: CodeSource, offset: number): Promise<void>;
}
export const INavigation = new Token<INavigation>(`${PACKAGE}:INavigation`);

export interface IValues {
    inspect(source: CodeSource, name: string): void;
}
export const IValues = new Token<IValues>(`${PACKAGE}:IValues`);

export interface IStaleCells {
    run(panel: NotebookPanel): void;
}
export const IStaleCells = new Token<IStaleCells>(`${PACKAGE}:IStaleCells`);
