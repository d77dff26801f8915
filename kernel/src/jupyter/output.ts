import type { Display, Output } from './interpreter';

/** Text waits this long for more text, so that a loop of prints makes few messages. */
const COALESCE_MS = 25;
/** Longer text is sent in pieces, each of which jupyter_server lets through. */
const PIECE_LENGTH = 64 * 1024;

type Publish = (messageType: string, content: object) => void;

/** Turns the output of one execution into iopub messages. */
export class ExecutionOutput implements Output {
    private pending: { name: string; text: string } | undefined;
    private timer: NodeJS.Timeout | undefined;

    constructor(
        private readonly count: number,
        private readonly publish: Publish,
    ) {}

    stream(name: 'stdout' | 'stderr', text: string): void {
        if (text === '') return;
        if (this.pending?.name !== name) this.flush();
        this.pending ??= { name, text: '' };
        this.pending.text += text;
        if (this.pending.text.length >= PIECE_LENGTH) this.flush();
        else this.timer ??= setTimeout(() => this.flush(), COALESCE_MS);
    }

    display(display: Display): void {
        this.show('display_data', display, { transient: display.id === undefined ? {} : { display_id: display.id } });
    }

    updateDisplay(display: Display & { id: string }): void {
        this.show('update_display_data', display, { transient: { display_id: display.id } });
    }

    result(display: Display): void {
        this.show('execute_result', display, { execution_count: this.count });
    }

    flush(): void {
        clearTimeout(this.timer);
        const { name, text = '' } = this.pending ?? {};
        this.timer = this.pending = undefined;
        for (let start = 0; start < text.length;) {
            let end = start + PIECE_LENGTH;
            if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end++;
            this.publish('stream', { name, text: text.slice(start, end) });
            start = end;
        }
    }

    private show(messageType: string, { data, metadata = {} }: Display, details: object): void {
        this.flush();
        this.publish(messageType, { data, metadata, ...details });
    }
}
