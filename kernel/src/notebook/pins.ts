import type { Pin } from './cell';
import { hash, placeholdersOf, type Compiled } from './statement';
import { isKept, type World } from './world';

/** No file has it. */
const UNKNOWN_STAMP = '?';

/** The files that are no longer as they were when they were read. */
export function changedFiles(pin: Pin | undefined, world: World): string[] {
    return [...(pin?.files ?? [])].filter(([path, stamp]) => world.stampOfFile(path) !== stamp).map(([path]) => path);
}

/** Makes the pins of statements that are about to run. */
export class PinMaker {
    private madeCount = 0;
    /** By key: the pins of readers whose paths showed only when they ran. */
    private readonly lateReads = new Map<string, { basis: string; pin: Pin }>();
    /** Of values that may not be what their key says. */
    private readonly spoiledKeys = new Set<string>();

    constructor(private readonly world: World) {}

    /** An effect always gets a new key. A reader gets the key that it had before, if its files are the same. */
    make(statement: Compiled, basis: string): Pin {
        const paths = statement.reads.filter((path) => path !== undefined);
        const files = new Map(paths.map((path) => [path, this.world.stampOfFile(path)]));
        const isNamed = placeholdersOf(statement).length > 0;
        if (statement.isEffect) return { key: hash(basis, this.madeCount++), files, isNamed };
        if (!statement.reads.includes(undefined)) {
            let key = hash(basis, 'of', ...files.values());
            while (this.spoiledKeys.has(key)) key = hash(key);
            return { key, files, isNamed };
        }

        for (const earlier of this.lateReads.values()) {
            if (earlier.basis === basis && changedFiles(earlier.pin, this.world).length === 0)
                return { ...earlier.pin, isNamed };
        }
        return { key: hash(basis, this.madeCount++), files, isNamed };
    }

    /** To be called when a reader has run. A file that has changed since the plan was made may have been read either way. */
    confirm(pin: Pin): void {
        for (const path of changedFiles(pin, this.world)) {
            pin.files.set(path, UNKNOWN_STAMP);
            this.spoiledKeys.add(pin.key);
        }
    }

    /** Completes a pin with the paths that its statement turned out to read. */
    addReads(pin: Pin, basis: string, paths: readonly string[]): void {
        for (const path of paths) if (!pin.files.has(path)) pin.files.set(path, this.world.stampOfFile(path));
        for (const key of this.lateReads.keys()) if (!isKept(this.world, key)) this.lateReads.delete(key);
        this.lateReads.set(pin.key, { basis, pin });
    }
}
