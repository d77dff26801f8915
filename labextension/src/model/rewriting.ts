// Changes that the kernel proposes, applied to the shared texts so that they reach cells off screen and can be undone.
import type { Result } from '@safe-ds-jupyter/kernel/messages';
import { RequestError } from '../client/channel';
import type { CodeSource } from './source';

type Edit = Result<'rename'>[number]['edits'][number];

const textOf = (source: CodeSource): string | undefined =>
    source.editorModel.isDisposed ? undefined : source.editorModel.sharedModel.getSource();

/** Renames what `source` names at `offset`. `reach` holds all sources that may mention it. */
export async function rename(
    source: CodeSource,
    offset: number,
    name: string,
    reach: readonly CodeSource[],
): Promise<void> {
    const texts = reach.map(textOf);
    const changes = await source.request('rename', { source: source.reference, offset, name });
    if (reach.some((each, index) => textOf(each) !== texts[index])) {
        throw new RequestError('The code changed in the meantime, so nothing was renamed.');
    }
    for (const { source: changed, edits } of changes) {
        const isChanged = ({ reference }: CodeSource) =>
            'cell' in reference && 'cell' in changed ? reference.cell === changed.cell : true;
        applyEdits(reach.find(isChanged)!, edits);
    }
}

/** Returns false if a syntax error stands in the way. */
export async function format(source: CodeSource): Promise<boolean> {
    const before = textOf(source);
    const after = await source.request('format', { source: source.reference });
    if (after === null) return false;
    if (before !== undefined && before !== after && before === textOf(source)) {
        applyEdits(source, [difference(before, after)]);
    }
    return true;
}

function applyEdits({ editorModel: { sharedModel } }: CodeSource, edits: readonly Edit[]): void {
    sharedModel.transact(() => {
        for (const { start, end, text } of edits.toSorted((left, right) => right.start - left.start)) {
            sharedModel.updateSource(start, end, text);
        }
    });
}

/** Leaves the common beginning and end alone, so that a cursor there stays where it is. */
function difference(before: string, after: string): Edit {
    // By code point: the shared text cannot hold half an emoji.
    const [old, fresh] = [[...before], [...after]];
    const shortest = Math.min(old.length, fresh.length);
    let head = 0;
    while (head < shortest && old[head] === fresh[head]) head++;
    let tail = 0;
    while (tail < shortest - head && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
    return {
        start: old.slice(0, head).join('').length,
        end: old.slice(0, old.length - tail).join('').length,
        text: fresh.slice(head, fresh.length - tail).join(''),
    };
}
