import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Library, type LibrarySummary } from '@safe-ds-jupyter/language';

/** The standard library, as the build has put it beside the bundles. */
export function loadLibrary(bundleFolder: string): Library {
    return new Library(JSON.parse(readFileSync(join(bundleFolder, 'stdlib.json'), 'utf8')) as LibrarySummary);
}
