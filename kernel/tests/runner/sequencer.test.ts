import fc from 'fast-check';
import type { RunEvent } from '../../src/runner/protocol';
import { Sequencer } from '../../src/runner/sequencer';

const MARKER = '\0ab:';
const text = fc.string({ unit: fc.constantFrom('\0', 'a', 'b', 'x'), maxLength: 6 });

test('text and events come out in the order written, however the three channels are cut and delayed', () => {
    const written = fc.array(fc.record({ stdout: text, stderr: text }));
    const schedule = fc.infiniteStream(fc.record({ channel: fc.nat(2), length: fc.integer({ min: 1, max: 9 }) }));
    const property = fc.property(written, schedule, (steps, deliveries) => {
        const received = [{ stdout: '', stderr: '' }];
        const sequencer = new Sequencer(MARKER, (event) => {
            if (event.type === 'stream') received.at(-1)![event.name] += event.text;
            else received.push({ stdout: '', stderr: '' });
        });

        const events = steps.map((_, step): RunEvent => ({ type: 'started', step }));
        const pipes = (['stdout', 'stderr'] as const).map((name) => ({
            name,
            rest: steps.map((step) => step[name] + MARKER).join(''),
        }));
        while (events.length > 0 || pipes.some(({ rest }) => rest !== '')) {
            const { channel, length } = deliveries.next().value;
            const pipe = pipes[channel];
            if (pipe) {
                sequencer.addText(pipe.name, pipe.rest.slice(0, length));
                pipe.rest = pipe.rest.slice(length);
            } else if (events.length > 0) {
                sequencer.addEvent(events.shift()!);
            }
        }
        expect(received).toEqual([...steps, { stdout: '', stderr: '' }]);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
});

test('text behind an event that never came is not lost', () => {
    const events: RunEvent[] = [];
    const sequencer = new Sequencer(MARKER, (event) => events.push(event));
    sequencer.addText('stderr', `${MARKER}last words\0`);
    sequencer.finish();
    expect(events).toEqual([{ type: 'stream', name: 'stderr', text: 'last words\0' }]);
});
