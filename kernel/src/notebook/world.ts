import type { KeptValue } from '../runner/protocol';

/** All that the planner knows of files and of the runner. */
export interface World {
    /** The values that the runner holds. */
    readonly kept: ReadonlyMap<string, KeptValue>;
    /** A text that changes with the content of a data file. */
    stampOfFile(path: string): string;
    /** A text that changes with a Python module and with the local modules that it imports. */
    stampOfModule(module: string): string;
}

export function isKept(world: World, key: string | undefined): boolean {
    return key !== undefined && world.kept.has(key);
}
