import type { KeptValue, ModuleStamps } from '../runner/protocol';

/** All that the planner knows of files and of the runner. */
export interface World {
    /** The values that the runner holds. */
    readonly kept: ReadonlyMap<string, KeptValue>;
    /** A text that changes with the content of a data file. */
    stampOfFile(path: string): string;
    /** Of a Python module and of all that it may import. */
    stampsOfModule(module: string): ModuleStamps;
}

export function isKept(world: World, key: string | undefined): boolean {
    return key !== undefined && world.kept.has(key);
}
