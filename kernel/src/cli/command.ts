import type { ParseArgsConfig } from 'node:util';

export const EXIT = {
    success: 0,
    /** The code has errors, is not formatted or failed; or the installation is broken. */
    problems: 1,
    /** The command could not do its work: wrong arguments, or a file that cannot be read or written. */
    misuse: 2,
    interrupted: 130,
} as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** Ends the command with `EXIT.misuse`. The message is for the user. */
export class Misuse extends Error {}

export interface Invocation {
    readonly operands: readonly string[];
    readonly flags: ReadonlySet<string>;
    readonly values: Readonly<Record<string, string | undefined>>;
    /** Where the build has put the stubs and the examples. */
    readonly bundleFolder: string;
}

export interface Option {
    readonly description: string;
    /** What the help calls its value. Without one, the option is a flag. */
    readonly value?: string;
    readonly short?: string;
}

export interface Command {
    readonly summary: string;
    readonly operands: string;
    readonly options: Readonly<Record<string, Option>>;
    /** Imports its module only now, so that each command loads just what it needs. */
    run(invocation: Invocation): Promise<ExitCode>;
}

export function parserOptionsOf({ options }: Command): ParseArgsConfig['options'] {
    const entries = Object.entries(options).map(([name, { value, short }]) => [
        name,
        { type: value ? 'string' : 'boolean', ...(short && { short }) },
    ]);
    return { ...Object.fromEntries(entries), help: { type: 'boolean', short: 'h' } };
}
