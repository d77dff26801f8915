import { h, VirtualDOM, type VirtualElement } from '@lumino/virtualdom';
import { Widget } from '@lumino/widgets';
import type { Placeholder } from '@safe-ds-jupyter/kernel/messages';
import type { CellSource } from '../model/cell';
import type { NotebookLink } from '../model/notebook';
import type { EditorActions } from './editor/actions';
import { CLOCK_TICK_MS } from './editor/progress';
import { formatDuration, formatElapsed } from './quantities';

const STATE_NAMES: Record<Placeholder['state'], string> = {
    notComputed: 'not computed',
    running: 'running',
    current: 'current',
    stale: 'stale',
    failed: 'failed',
};

const STEPS: Partial<Record<string, number>> = { ArrowDown: 1, ArrowUp: -1 };

/** Lists the placeholders of one notebook. It asks the kernel for nothing. */
export class Inspector extends Widget {
    private shown: NotebookLink | undefined;
    private tick: number | undefined;

    constructor(private readonly actions: Pick<EditorActions, 'inspect' | 'reveal'>) {
        super();
        this.addClass('jp-SafeDs-inspector');
        this.node.tabIndex = -1;
        this.node.addEventListener('keydown', (event) => this.onKeyDown(event));
    }

    set notebook(notebook: NotebookLink | undefined) {
        this.shown?.changed.disconnect(this.update, this);
        this.shown = notebook;
        notebook?.changed.connect(this.update, this);
        this.update();
    }

    protected override onAfterShow(): void {
        this.update();
    }

    protected override onAfterAttach(): void {
        this.update();
    }

    protected override onActivateRequest(): void {
        (this.valueButtons[0] ?? this.node).focus();
    }

    protected override onUpdateRequest(): void {
        window.clearTimeout(this.tick);
        if (!this.isVisible) return;
        const cells = this.shown?.cells ?? [];
        const rows = cells.flatMap((cell) => cell.analysis.placeholders.map((each) => this.renderRow(cell, each)));
        const advice = this.shown?.isActive
            ? 'This notebook has no placeholders yet. Declare one with val.'
            : 'The placeholders of a notebook show here while it has a Safe-DS kernel.';
        const body = rows.length > 0 ? h.ul(rows) : h.p({ className: 'jp-SafeDs-inspector-empty' }, advice);
        VirtualDOM.render([h.h2('Placeholders'), body], this.node);
        if (cells.some(({ status }) => status.running))
            this.tick = window.setTimeout(() => this.update(), CLOCK_TICK_MS);
    }

    private get valueButtons(): HTMLElement[] {
        return [...this.node.querySelectorAll<HTMLElement>('.jp-SafeDs-placeholder-value')];
    }

    private renderRow(cell: CellSource, { name, range, type, state, value }: Placeholder): VirtualElement {
        const { running } = cell.status;
        const time =
            state === 'running' ? running && formatElapsed(running.since) : value && formatDuration(value.seconds);
        const reveal = (event: MouseEvent): void => {
            event.stopPropagation();
            this.actions.reveal(cell, { kind: 'cell', cell: cell.id, range });
        };
        const part = (role: string, title: string) => ({ className: `jp-SafeDs-placeholder-${role}`, title });
        return h.li(
            {
                key: `${cell.id} ${name}`,
                className: 'jp-SafeDs-placeholder',
                dataset: { name, state },
                onclick: () => this.actions.inspect(cell, name),
            },
            h.button({ ...part('name', `Go to ${name}`), onclick: reveal }, name),
            h.span(part('type', type), type),
            h.span(part('state', cell.status.stale?.replaceAll('`', '') ?? ''), STATE_NAMES[state]),
            h.button(part('value', `Inspect ${name}`), value?.text ?? (state === 'running' ? '…' : 'Compute and show')),
            h.span(part('time', 'Time taken'), time ?? ''),
        );
    }

    private onKeyDown(event: KeyboardEvent): void {
        const step = STEPS[event.key];
        if (!step) return;
        const buttons = this.valueButtons;
        const index = buttons.findIndex((each) => each.parentElement!.contains(document.activeElement));
        buttons[index + step]?.focus();
        event.preventDefault();
    }
}
