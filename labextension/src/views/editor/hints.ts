import type { Extension, Range } from '@codemirror/state';
import { Decoration, EditorView, WidgetType } from '@codemirror/view';
import type { Placeholder } from '@safe-ds-jupyter/kernel/messages';
import type { CodeSource } from '../../model/source';
import type { EditorActions } from './actions';
import { locate, statusField } from './status';

/** Its text is drawn by the style sheet, so that it is never found, copied or read out as code. */
class Hint extends WidgetType {
    constructor(
        private readonly text: string,
        private readonly placeholder: Pick<Placeholder, 'name' | 'state'> | undefined,
        private readonly inspect: (name: string) => void,
    ) {
        super();
    }

    override eq({ text, placeholder }: Hint): boolean {
        const own = this.placeholder;
        return text === this.text && placeholder?.name === own?.name && placeholder?.state === own?.state;
    }

    toDOM(): HTMLElement {
        const node = document.createElement('span');
        node.className = 'jp-SafeDs-hint';
        node.dataset.hint = this.text;
        if (this.placeholder) {
            const { name, state } = this.placeholder;
            node.dataset.state = state;
            node.role = 'button';
            node.title = node.ariaLabel = `Inspect ${name}`;
            node.addEventListener('mousedown', (event) => event.preventDefault());
            node.addEventListener('click', () => this.inspect(name));
        }
        return node;
    }
}

/** The type after each placeholder. In a cell it is the button that inspects it, and stays one without its text. */
export function hints(source: CodeSource, actions: EditorActions, showText: boolean): Extension {
    const inspect = (name: string): void => actions.inspect(source, name);
    return EditorView.decorations.compute([statusField], (state) => {
        const { analysis } = state.field(statusField);
        const texts = new Map(showText ? analysis.hints.map(({ offset, text }) => [offset, text]) : []);
        const placeholders = new Map(analysis.placeholders.map((placeholder) => [placeholder.range.end, placeholder]));
        const decorations: Range<Decoration>[] = [];
        for (const offset of new Set([...texts.keys(), ...placeholders.keys()])) {
            const { from, to } = locate(state, { start: offset - 1, end: offset });
            if (from === to) continue;
            const widget = new Hint(texts.get(offset) ?? '', placeholders.get(offset), inspect);
            // Letters typed at the end of the name go before the hint.
            decorations.push(Decoration.widget({ widget, side: 1 }).range(state.wordAt(from)?.to ?? to));
        }
        return Decoration.set(decorations, true);
    });
}
