import { renderHeading } from '../session/report';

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

export function counted(count: number, noun: string): string {
    return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
