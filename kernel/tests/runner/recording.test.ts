import type { StepOutput } from '../../src/runner/protocol';
import { Recording, Recordings } from '../../src/runner/recording';

const warning: StepOutput = { type: 'warning', message: 'careful', frames: [] };
const notice = { type: 'stream', name: 'stderr', text: expect.stringContaining('Not all of its output') };
const megabyte: StepOutput = { type: 'stream', name: 'stdout', text: 'x'.repeat(2 ** 20) };

function record(...outputs: StepOutput[]): Recording {
    const recording = new Recording();
    for (const output of outputs) recording.add(output);
    return recording;
}

test('a display that was updated is shown again in its last state', () => {
    const progress = (text: string, update: boolean): StepOutput => ({
        type: 'display',
        data: { 'text/plain': text },
        id: 'bar',
        update,
    });
    const recording = record(progress('0%', false), progress('50%', true), progress('100%', true));
    expect(recording.replay()).toEqual([progress('100%', false)]);
});

test('long output is shortened, says so, and loses no warning', () => {
    const [text, ...rest] = record(megabyte, megabyte, megabyte, warning).replay();
    expect(text).toHaveProperty('text.length', 2 * 2 ** 20);
    expect(rest).toEqual([warning, notice]);
});

test('the oldest recordings make room for new ones', () => {
    const recordings = new Recordings();
    for (let key = 0; key < 33; key++) recordings.add(String(key), record(megabyte, warning));
    expect(recordings.replay('0')).toEqual([warning, notice]);
    expect(recordings.replay('1')).toEqual([megabyte, warning]);
});
