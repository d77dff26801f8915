// What lets a later kernel tell whether an output that it did not make is out of date.
import type { Cell, Origin, Pin } from './cell';
import { hash, type Statement } from './statement';

/** Keeps the metadata of a cell small. Changes to further files go unnoticed. */
const MAX_ORIGIN_FILES = 100;

/** Changes with all code that the statements depend on, but neither with files nor with effects. */
export function lineageOf(statements: readonly Statement[]): string {
    return hash(statements.map(({ lineage, shows }) => `${lineage} ${shows !== 'nothing'}`).join());
}

/** Of all that the statements read, directly or not. */
export function readPinsOf(statements: readonly Statement[]): Pin[] {
    const pins = new Set<Pin>();
    for (const readers of new Set(statements.map(({ readers }) => readers))) {
        for (const { pin } of readers) if (pin) pins.add(pin);
    }
    return [...pins];
}

/** Of the cell's last run, once that is over. */
export function originOf({ lastRun }: Cell): Origin | undefined {
    if (!lastRun) return undefined;
    // One file may have been read in two states, and then one of them is outdated for good.
    const files = lastRun.readPins.flatMap(({ files }) => [...files].map(([path, stamp]) => ({ path, stamp })));
    const distinct = new Map(files.map((file) => [`${file.stamp}\0${file.path}`, file]));
    return { code: lastRun.lineage, files: [...distinct.values()].slice(0, MAX_ORIGIN_FILES) };
}
