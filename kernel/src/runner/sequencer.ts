import type { RunEvent, StreamEvent } from './protocol';

type StreamName = StreamEvent['name'];

interface Stream {
    name: StreamName;
    /** The text that has not been passed on yet, split at the markers. */
    pieces: string[];
    /** The end of the last chunk, if it could be the start of a marker. */
    undecided: string;
}

/**
 * Merges the runner's stdout, stderr and events into one sequence. They travel apart, so that the output of native
 * code and subprocesses arrives too. Before each event, the runner writes a marker to both streams.
 */
export class Sequencer {
    private readonly streams: Record<StreamName, Stream> = {
        stdout: { name: 'stdout', pieces: [''], undecided: '' },
        stderr: { name: 'stderr', pieces: [''], undecided: '' },
    };
    private readonly events: RunEvent[] = [];

    /** The first character of `marker` must not occur in it again. */
    constructor(
        private readonly marker: string,
        private readonly emit: (event: RunEvent) => void,
    ) {}

    addText(name: StreamName, chunk: string): void {
        const stream = this.streams[name];
        const pieces = (stream.undecided + chunk).split(this.marker);
        const last = pieces.pop()!;
        const start = last.lastIndexOf(this.marker[0]);
        const decided = start >= 0 && this.marker.startsWith(last.slice(start)) ? start : last.length;
        pieces.push(last.slice(0, decided));

        stream.undecided = last.slice(decided);
        stream.pieces.push(stream.pieces.pop()! + pieces[0], ...pieces.slice(1));
        this.advance();
    }

    addEvent(event: RunEvent): void {
        this.events.push(event);
        this.advance();
    }

    /** Passes on the text that waits for an event which will never come. */
    finish(): void {
        for (const stream of Object.values(this.streams)) stream.pieces = [stream.pieces.join('') + stream.undecided];
        this.advance();
    }

    private advance(): void {
        const streams = Object.values(this.streams);
        for (;;) {
            for (const { name, pieces } of streams) {
                const text = pieces[0];
                pieces[0] = '';
                if (text !== '') this.emit({ type: 'stream', name, text });
            }
            if (this.events.length === 0 || streams.some(({ pieces }) => pieces.length === 1)) return;
            for (const { pieces } of streams) pieces.shift();
            this.emit(this.events.shift()!);
        }
    }
}
