import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { type ICompletionContext, type ICompletionProvider, ICompletionProviderManager } from '@jupyterlab/completer';
import { Text } from '@jupyterlab/coreutils';
import { unlessRefused } from '../client/channel';
import { type CodeSource, slotOf } from '../model/source';
import { completionIcon } from '../views/completion-icons';
import { PACKAGE } from './tokens';

const sourceOf = ({ editor }: ICompletionContext): CodeSource | undefined =>
    editor ? slotOf(editor.model).source : undefined;

/** Unlike a plain `complete_request`, it says which cell is meant, shows types, and works in files. */
const provider: ICompletionProvider = {
    identifier: 'CompletionProvider:safe-ds',
    // Above the kernel's provider, so that our item is the one kept of two with the same text.
    rank: 600,
    isApplicable: async (context) => sourceOf(context) !== undefined,
    async fetch({ text, offset }, context) {
        const source = sourceOf(context)!;
        // The completer counts code points.
        const cursor = { source: source.reference, offset: Text.charIndexToJsIndex(offset, text) };
        const found = await unlessRefused(source.request('complete', cursor));
        if (!found) return { start: offset, end: offset, items: [] };
        return {
            start: Text.jsIndexToCharIndex(found.range.start, text),
            end: Text.jsIndexToCharIndex(found.range.end, text),
            items: found.items.map(({ label, text: insertText, kind, detail }) => ({
                label,
                insertText,
                type: detail ? `${kind}  ${detail}` : kind,
                icon: completionIcon(kind),
            })),
        };
    },
};

export const completionPlugin: JupyterFrontEndPlugin<void> = {
    id: `${PACKAGE}:completion`,
    description: 'Completes Safe-DS code, with kinds and types.',
    autoStart: true,
    requires: [ICompletionProviderManager],
    activate: (_, manager: ICompletionProviderManager) => manager.registerProvider(provider),
};
