import { Signal } from '@lumino/signaling';
import type { Placeholder, Result } from '@safe-ds-jupyter/kernel/messages';
import { RequestError } from '../client/channel';
import type { NotebookLink } from './notebook';

/** The value of one placeholder. It follows the placeholder, but computes only when asked to. */
export class Inspection {
    readonly changed = new Signal<this, void>(this);
    result: Result<'inspect'> | undefined;
    isLoading = false;
    private seen: Placeholder | undefined;

    constructor(
        readonly notebook: NotebookLink,
        readonly cellId: string,
        readonly name: string,
    ) {
        notebook.changed.connect(this.follow, this);
    }

    /** Why the result no longer shows what the placeholder stands for, if that is so. */
    get outdatedReason(): string | undefined {
        if (this.isLoading || !this.result || this.result.kind === 'error') return undefined;
        if (!this.notebook.isActive) return 'The notebook has no Safe-DS kernel now.';
        const state = this.placeholder?.state;
        if (!state) return `The notebook has no placeholder \`${this.name}\` in that cell now.`;
        return state === 'current' && !this.hasOtherValue ? undefined : `This is an earlier value of \`${this.name}\`.`;
    }

    async load(): Promise<void> {
        if (this.isLoading) return;
        this.isLoading = true;
        this.changed.emit();
        try {
            const result = await this.notebook.request('inspect', { cell: this.cellId, name: this.name });
            if (JSON.stringify(result) !== JSON.stringify(this.result)) this.result = result;
        } catch (error) {
            if (!(error instanceof RequestError)) throw error;
            this.result = { kind: 'error', message: error.message, traceback: [] };
        } finally {
            this.isLoading = false;
            this.seen = this.placeholder;
            this.changed.emit();
        }
    }

    dispose(): void {
        Signal.clearData(this);
    }

    private get placeholder(): Placeholder | undefined {
        return this.notebook.cell(this.cellId)?.analysis.placeholders.find(({ name }) => name === this.name);
    }

    /** Whether the runner holds a value for the placeholder that is not the one shown. */
    private get hasOtherValue(): boolean {
        const held = this.placeholder?.value?.handle;
        const shown = this.result?.kind === 'error' ? undefined : this.result?.handle;
        return held !== undefined && (held.key !== shown?.key || held.index !== shown.index);
    }

    private follow(): void {
        const { placeholder } = this;
        if (placeholder === this.seen || this.isLoading) return;
        this.seen = placeholder;
        if (placeholder?.state === 'current' && this.hasOtherValue) void this.load();
        else this.changed.emit();
    }
}
