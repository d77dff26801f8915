import type { Command } from './command';
import { COMMANDS } from './commands';

const PATHS = 'A PATH is a .sds, .sdsstub or .ipynb file, or a folder with such files.';

export function generalHelp(): string[] {
    return [
        'Usage: safeds COMMAND [OPTION...]',
        '',
        'Commands:',
        ...columns(Object.entries(COMMANDS).map(([name, { summary }]) => [name, summary])),
        '',
        'Options:',
        ...columns([
            ['-h, --help', 'Print this help, or that of a command'],
            ['-V, --version', 'Print the version'],
        ]),
        '',
        'Exit codes: 0 success, 1 problems in the code, 2 wrong arguments or unusable files, 130 interrupted.',
    ];
}

export function helpFor(name: string, { summary, operands, options }: Command): string[] {
    const rows = Object.entries(options).map(([option, { value, short, description }]) => [
        `${short ? `-${short}, ` : ''}--${option}${value ? ` ${value}` : ''}`,
        description,
    ]);
    return [
        `Usage: safeds ${name} ${rows.length > 0 ? '[OPTION...] ' : ''}${operands}`.trimEnd(),
        '',
        `${summary}.`,
        ...(operands.includes('PATH') ? [PATHS] : []),
        ...(rows.length > 0 ? ['', 'Options:', ...columns(rows)] : []),
    ];
}

function columns(rows: readonly string[][]): string[] {
    const width = Math.max(...rows.map(([first]) => first.length));
    return rows.map(([first, second]) => `  ${first.padEnd(width)}  ${second}`);
}
