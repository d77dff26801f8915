import fc from 'fast-check';
import { openCells } from '../support';
import { exercise } from './exercise';
import { mutatedSample } from './mutations';
import { samples, type Sample } from './samples';

const ids = { cell: 'edited', pipeline: 'edited.sds', stub: 'edited.sdsstub', mixed: 'edited.sdsdev' };

/** Edits one document of one workspace over and over, as typing does. */
function editorFor({ kind, above }: Sample) {
    const { workspace } = openCells(...above);
    return (text: string, offset: number) => {
        if (kind === 'cell') workspace.setCell(ids.cell, text);
        else workspace.setFile(ids[kind], text);
        try {
            // The services say much the same all through a word, so a few places in each are enough.
            if (/^\w\w/.test(text.slice(offset - 2, offset)) && offset % 4 > 0) workspace.diagnostics(ids[kind]);
            else exercise(workspace, ids[kind], offset);
        } catch (cause) {
            throw new Error(`At ${offset} of:\n${text}`, { cause });
        }
    };
}

test.each(samples.map((sample) => [sample.text.slice(0, 40), sample] as const))('every prefix of %j', (_, sample) => {
    const edit = editorFor(sample);
    for (let end = 0; end <= sample.text.length; end++) edit(sample.text.slice(0, end), end);
});

test('mutations of the samples', () => {
    const editors = new Map<unknown, ReturnType<typeof editorFor>>();
    const property = fc.property(mutatedSample, fc.nat(), (sample, place) => {
        if (!editors.has(sample.above)) editors.set(sample.above, editorFor(sample));
        editors.get(sample.above)!(sample.text, place % (sample.text.length + 1));
    });
    fc.assert(property, { seed: 4, numRuns: 1000 });
});
