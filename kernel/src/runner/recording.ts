import type { StepOutput } from './protocol';

/** How many characters of a statement's output are kept to be shown again. */
const MAX_RECORDED_LENGTH = 2 * 1024 ** 2;
/** The same for all statements together. */
const MAX_TOTAL_LENGTH = 16 * MAX_RECORDED_LENGTH;

const SHORTENED: StepOutput = {
    type: 'stream',
    name: 'stderr',
    text: '\n(This statement has not run again. Not all of its output could be kept.)\n',
};

/** The output of one statement, for when its kept value is used in place of running it. */
export class Recording {
    length = 0;
    private outputs: StepOutput[] = [];
    private shortened = false;

    add(output: StepOutput): void {
        if (output.type === 'display' && output.update) return this.update(output);

        // The runner bounds the number of warnings, and they matter more than what came before them.
        if (output.type !== 'warning') {
            const length = output.type === 'stream' ? output.text.length : JSON.stringify(output.data).length;
            this.shortened ||= this.length + length > MAX_RECORDED_LENGTH;
            if (this.shortened) return;
            this.length += length;
        }
        const last = this.outputs.at(-1);
        if (last?.type === 'stream' && output.type === 'stream' && last.name === output.name) {
            last.text += output.text;
        } else {
            this.outputs.push({ ...output });
        }
    }

    replay(): readonly StepOutput[] {
        return this.shortened ? [...this.outputs, SHORTENED] : this.outputs;
    }

    keepOnlyWarnings(): void {
        this.outputs = this.outputs.filter(({ type }) => type === 'warning');
        this.shortened ||= this.length > 0;
        this.length = 0;
    }

    private update({ id, data }: Extract<StepOutput, { type: 'display' }>): void {
        for (const output of this.outputs) {
            if (output.type === 'display' && output.id === id) output.data = data;
        }
    }
}

/** The recordings of all kept values. When they take too much room, the oldest are shortened. */
export class Recordings {
    private readonly byKey = new Map<string, Recording>();
    private length = 0;

    add(key: string, recording: Recording): void {
        this.byKey.set(key, recording);
        this.length += recording.length;
        for (const oldest of this.byKey.values()) {
            if (this.length <= MAX_TOTAL_LENGTH) break;
            this.length -= oldest.length;
            oldest.keepOnlyWarnings();
        }
    }

    replay(key: string): readonly StepOutput[] {
        return this.byKey.get(key)?.replay() ?? [];
    }

    delete(key: string): void {
        this.length -= this.byKey.get(key)?.length ?? 0;
        this.byKey.delete(key);
    }
}
