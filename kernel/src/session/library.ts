import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Library, type LibrarySummary } from '@safe-ds-jupyter/language';

/**
 * The standard library, as the build has put it beside the bundles: a line that lists the files, then a line for each.
 * All is read at once, so that an upgrade cannot change it under a running kernel.
 */
export function loadLibrary(bundleFolder: string): Library {
    const bytes = readFileSync(join(bundleFolder, 'stdlib.jsonl'));
    let start = 0;
    const nextLine = (): Buffer => bytes.subarray(start, (start = bytes.indexOf('\n', start) + 1));
    const files = JSON.parse(nextLine().toString()) as LibrarySummary;
    return new Library(
        files.map((file) => {
            const line = nextLine();
            return {
                ...file,
                get stored() {
                    return line.toString();
                },
            };
        }),
    );
}
