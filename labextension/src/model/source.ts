import type { CodeEditor } from '@jupyterlab/codeeditor';
import { type ISignal, Signal } from '@lumino/signaling';
import type { CellState, Method, Params, Result, Source } from '@safe-ds-jupyter/kernel/messages';

/** What the kernel has found out about one version of a text. */
export type Analysis = Pick<CellState, 'text' | 'diagnostics' | 'hints' | 'placeholders'>;

export const NO_ANALYSIS: Analysis = { text: '', diagnostics: [], hints: [], placeholders: [] };

/** A cell or a file whose text the kernel knows. */
export interface CodeSource {
    readonly editorModel: CodeEditor.IModel;
    /** How requests name this source. */
    readonly reference: Source;
    /** Where the paths in the kernel's answers start. */
    readonly folder: string;
    /** It may lag behind the text. */
    readonly analysis: Analysis;
    readonly changed: ISignal<unknown, void>;
    /** Asks about the text as it is now. */
    request<Name extends Method>(method: Name, params: Params<Name>): Promise<Result<Name>>;
}

/** Holds the source of one editor, or nothing while that editor is none of our business. */
export class SourceSlot {
    readonly changed = new Signal<this, void>(this);
    source: CodeSource | undefined;

    fill(source: CodeSource | undefined): void {
        if (source === this.source) return;
        this.source = source;
        this.changed.emit();
    }
}

const slots = new WeakMap<CodeEditor.IModel, SourceSlot>();

/** An editor knows only its model, and may be made before or after the source. They meet here. */
export function slotOf(model: CodeEditor.IModel): SourceSlot {
    let slot = slots.get(model);
    if (!slot) slots.set(model, (slot = new SourceSlot()));
    return slot;
}
