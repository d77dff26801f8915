import type { StepOutput } from './protocol';

/** How many characters of a statement's output are kept to be shown again. */
const MAX_RECORDED_LENGTH = 2 * 1024 ** 2;

const SHORTENED: StepOutput = {
    type: 'stream',
    name: 'stderr',
    text: '\n(This statement has not run again. The rest of its output was too long to keep.)\n',
};

/** The output of one statement, for when its kept value is used in place of running it. */
export class Recording {
    private readonly outputs: StepOutput[] = [];
    private length = 0;
    private shortened = false;

    add(output: StepOutput): void {
        if (output.type === 'display' && output.update) return this.update(output);

        this.length += output.type === 'stream' ? output.text.length : JSON.stringify(output).length;
        // The runner bounds the number of warnings, and they matter more than what came before them.
        if (this.length > MAX_RECORDED_LENGTH && output.type !== 'warning') {
            this.shortened = true;
            return;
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

    private update({ id, data }: Extract<StepOutput, { type: 'display' }>): void {
        for (const output of this.outputs) {
            if (output.type === 'display' && output.id === id) output.data = data;
        }
    }
}
