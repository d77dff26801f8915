import { renderHeading } from '../session/report';
import { EXIT } from './command';

export type StreamName = 'stdout' | 'stderr';

// eslint-disable-next-line no-control-regex -- Colours are control sequences.
const COLOUR = /\x1b\[[\d;]*m/g;

/** Keeps colours only for a terminal, and follows the conventions `NO_COLOR` and `FORCE_COLOR`. */
export function write(name: StreamName, text: string): void {
    const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
    const hasColours = FORCE_COLOR ? FORCE_COLOR !== '0' : process[name].isTTY && !NO_COLOR && TERM !== 'dumb';
    process[name].write(hasColours ? text : text.replace(COLOUR, ''));
}

export function print(name: StreamName, lines: readonly string[]): void {
    if (lines.length > 0) write(name, `${lines.join('\n')}\n`);
}

export function complain(message: string): void {
    print('stderr', [renderHeading('error', undefined, message)]);
}

/** The runner ends with this process. */
export function endWhenOutputFails(): void {
    process.stdout.on('error', ({ code }: NodeJS.ErrnoException) => {
        // A reader that has seen enough, such as `head`, closes the pipe.
        if (code === 'EPIPE') process.exit();
        complain(`The output cannot be written (${code === 'ENOSPC' ? 'the disk is full' : code}).`);
        process.exit(EXIT.misuse);
    });
}

export function counted(count: number, noun: string): string {
    return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
