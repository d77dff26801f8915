import { once } from 'node:events';
import { writeSync } from 'node:fs';
import { renderHeading } from '../session/report';
import { EXIT } from './command';

export type StreamName = 'stdout' | 'stderr';

// eslint-disable-next-line no-control-regex -- Colours are control sequences.
const COLOUR = /\x1b\[[\d;]*m/g;

const DESCRIPTORS = { stdout: 1, stderr: 2 };
const streams: Partial<Record<StreamName, NodeJS.WriteStream>> = {};
let hasReaderLeft = false;

/** Keeps colours only for a terminal, and follows the conventions `NO_COLOR` and `FORCE_COLOR`. */
export function write(name: StreamName, text: string): void {
    const plain = text.replace(COLOUR, '');
    writeVerbatim(name, plain !== text && hasColours(name) ? text : plain);
}

function hasColours(name: StreamName): boolean {
    const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
    return FORCE_COLOR ? FORCE_COLOR !== '0' : !NO_COLOR && TERM !== 'dumb' && streamOf(name).isTTY;
}

/** Opening one of Node's streams takes a tenth of a small check, so it waits until a plain write will not do. */
function writeVerbatim(name: StreamName, text: string): void {
    let rest = Buffer.from(text);
    try {
        // A console of Windows does not take UTF-8.
        const isPlain = !streams[name] && process.platform !== 'win32';
        while (isPlain && rest.length > 0) rest = rest.subarray(writeSync(DESCRIPTORS[name], rest));
    } catch {
        // The stream waits for a full pipe, and reports any other fault.
    }
    if (rest.length > 0) streamOf(name).write(rest);
}

export function streamOf(name: StreamName): NodeJS.WriteStream {
    return (streams[name] ??=
        name === 'stdout' ? process.stdout.on('error', onOutputError) : process.stderr.on('error', () => {}));
}

/** A broken pipe goes on asking to be drained, and never is. */
export function untilStdoutDrains(): Promise<void> | undefined {
    const stdout = streamOf('stdout');
    // An error ends the wait too, and is handled where the stream is opened.
    const ignore = (): void => {};
    return stdout.writableNeedDrain && !hasReaderLeft ? once(stdout, 'drain').then(ignore, ignore) : undefined;
}

export function print(name: StreamName, lines: readonly string[]): void {
    if (lines.length > 0) write(name, `${lines.join('\n')}\n`);
}

export function complain(message: string): void {
    print('stderr', [renderHeading('error', undefined, message)]);
}

/** Left to itself, Node collects garbage and finishes compiling before it ends. But a stream may still hold output. */
export function end(exitCode: number): void {
    if (streams.stdout || streams.stderr) process.exitCode = exitCode;
    else process.exit(exitCode);
}

/** The runner ends with this process. */
function onOutputError({ code }: NodeJS.ErrnoException): void {
    // A reader that has seen enough, such as `head`, closes the pipe. Files and the exit code still matter then.
    if (code === 'EPIPE') return void (hasReaderLeft = true);
    complain(`The output cannot be written (${code === 'ENOSPC' ? 'the disk is full' : code}).`);
    process.exit(EXIT.misuse);
}

export function counted(count: number, noun: string): string {
    return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
