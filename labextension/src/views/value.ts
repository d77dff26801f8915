import type { IRenderMimeRegistry } from '@jupyterlab/rendermime';
import type { ReadonlyPartialJSONObject } from '@lumino/coreutils';
import { Panel, Widget } from '@lumino/widgets';
import type { Result } from '@safe-ds-jupyter/kernel/messages';
import type { Inspection } from '../model/inspection';
import { type Arrangement, carryOver, isArranged } from '../model/table/arrangement';
import type { Table } from '../model/table/filters';
import { TablePages } from '../model/table/pages';
import { button, element, say } from './dom';
import { Explorer } from './explorer/explorer';

/** Shows one placeholder: a table in the explorer, anything else as a cell's output would. */
export class ValueView extends Panel {
    private readonly bannerText = element('span', '');
    private readonly refreshButton: HTMLButtonElement;
    private readonly banner: Widget;
    private content: Widget | undefined;
    private shown: Result<'inspect'> | undefined;
    /** The table shown last. Its arrangement outlives a failed run. */
    private pages: TablePages | undefined;

    constructor(
        readonly inspection: Inspection,
        private readonly rendermime: IRenderMimeRegistry,
        private readonly insertAsCode: (arrangement: Arrangement) => void,
    ) {
        super();
        this.addClass('jp-SafeDs-value');
        this.node.tabIndex = -1;
        this.refreshButton = button('jp-SafeDs-link', 'Refresh', () => void this.load());
        this.banner = new Widget({ node: element('div', 'jp-SafeDs-banner', this.bannerText, this.refreshButton) });
        this.banner.node.role = 'status';
        this.addWidget(this.banner);
        inspection.changed.connect(this.refresh, this);
    }

    async load(): Promise<void> {
        await this.inspection.load();
        this.pages?.resume();
    }

    refreshTheme(): void {
        if (this.content instanceof Explorer) this.content.refreshTheme();
    }

    override dispose(): void {
        this.inspection.dispose();
        super.dispose();
    }

    protected override onActivateRequest(): void {
        if (this.content instanceof Explorer) this.content.activate();
        else this.node.focus();
    }

    protected override onCloseRequest(): void {
        this.dispose();
    }

    private refresh(): void {
        const { name, result, isLoading, outdatedReason } = this.inspection;
        const failure = result?.kind === 'error' ? `\`${name}\` could not be computed.` : undefined;
        const message = isLoading ? `Computing \`${name}\`…` : (outdatedReason ?? failure);
        say(this.bannerText, message);
        this.banner.setHidden(!message);
        this.banner.toggleClass('jp-mod-loading', isLoading);
        this.refreshButton.hidden = isLoading;
        if (!result || result === this.shown) return;

        const hadFocus = this.node.contains(document.activeElement);
        this.shown = result;
        this.content?.dispose();
        this.content = result.kind === 'table' ? this.explore(result) : this.render(result);
        this.addWidget(this.content);
        if (hadFocus) this.activate();
    }

    private explore(table: Table): Widget {
        const pages = new TablePages(this.inspection.notebook, table);
        if (this.pages) {
            const arrangement = carryOver(this.pages.arrangement, this.pages.table, table);
            if (isArranged(arrangement)) void pages.arrange(arrangement);
        }
        this.pages = pages;
        return new Explorer(pages, () => this.insertAsCode(pages.arrangement));
    }

    private render(result: Exclude<Result<'inspect'>, Table>): Widget {
        const data = (
            result.kind === 'value'
                ? result.data
                : { 'application/vnd.jupyter.stderr': result.traceback.join('\n') || result.message }
        ) as ReadonlyPartialJSONObject;
        // Trusted like the output of a cell that has just run.
        const renderer = this.rendermime.createRenderer(this.rendermime.preferredMimeType(data, 'any')!);
        void renderer.renderModel(this.rendermime.createModel({ data, trusted: true }));
        renderer.addClass('jp-SafeDs-rendered');
        return renderer;
    }
}
