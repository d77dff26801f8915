import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { Dialog, ICommandPalette, showDialog } from '@jupyterlab/apputils';
import { PathExt } from '@jupyterlab/coreutils';
import { Widget } from '@lumino/widgets';
import type { Params } from '@safe-ds-jupyter/kernel/messages';
import { RequestError } from '../client/channel';
import type { NotebookLink } from '../model/notebook';
import { element, prose } from '../views/dom';
import { Commands, INotebooks, PACKAGE, PALETTE_CATEGORY } from './tokens';

type Target = Params<'export'>['to'];

const TARGETS: Record<Target, { label: string; extension: string }> = {
    sds: { label: 'Safe-DS Pipeline', extension: '.sds' },
    python: { label: 'Python Script', extension: '.py' },
};

export const exportPlugin: JupyterFrontEndPlugin<void> = {
    id: `${PACKAGE}:export`,
    description: 'Exports a Safe-DS notebook as a pipeline or as a Python script.',
    autoStart: true,
    requires: [INotebooks],
    optional: [ICommandPalette],
    activate(app, notebooks: INotebooks, palette: ICommandPalette | null) {
        app.commands.addCommand(Commands.export, {
            label: ({ to }) => `Export Notebook as ${TARGETS[to as Target]?.label ?? 'Code'}`,
            describedBy: { args: { type: 'object', properties: { to: { enum: Object.keys(TARGETS) } } } },
            isVisible: () => notebooks.current !== undefined,
            execute: ({ to }) => notebooks.current && exportAs(notebooks.linkOf(notebooks.current), to as Target),
        });
        for (const to of Object.keys(TARGETS)) {
            palette?.addItem({ command: Commands.export, args: { to }, category: PALETTE_CATEGORY });
        }
    },
};

async function exportAs(notebook: NotebookLink, to: Target): Promise<void> {
    const { path, model } = notebook.context;
    const name = PathExt.basename(path, PathExt.extname(path));
    const cells = [...model.cells].flatMap(({ type, sharedModel }) =>
        type === 'code' || type === 'markdown' ? [{ kind: type, text: sharedModel.getSource() } as const] : [],
    );
    try {
        const { text, reports } = await notebook.request('export', { to, name, cells });
        download(name + TARGETS[to].extension, text);
        if (reports.length > 0) await report('Exported, with remarks', reports);
    } catch (error) {
        if (!(error instanceof RequestError)) throw error;
        await report('The notebook could not be exported', [error.message]);
    }
}

function download(fileName: string, text: string): void {
    const link = element('a', '');
    link.download = fileName;
    link.href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
    link.click();
    URL.revokeObjectURL(link.href);
}

async function report(title: string, messages: readonly string[]): Promise<void> {
    const node = element('div', 'jp-SafeDs-report', ...messages.map((message) => element('p', '', ...prose(message))));
    await showDialog({ title, body: new Widget({ node }), buttons: [Dialog.okButton()] });
}
