/** The files that the paths on a command line stand for. */
import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ForeignNotebook, readCodeFile, type CodeFile } from './code-file';
import { Misuse } from './command';
import { onDisk } from './disk';

const CODE_FILE = /\.(sds|sdsstub|sdsdev|ipynb)$/i;
const FOREIGN_FOLDERS = new Set(['node_modules', '__pycache__', 'site-packages']);

export interface Target {
    readonly file: CodeFile;
    /** The folder on the command line in which the file was found. Undefined if the file itself was named. */
    readonly foundIn: string | undefined;
}

/** With `onFault`, a file that cannot be read does not keep the others from their turn. */
export async function* targetsOf(
    paths: readonly string[],
    onFault?: (fault: Misuse, path: string) => void,
): AsyncGenerator<Target> {
    const seen = new Set<string>();
    for (const { path, foundIn } of paths.flatMap(expand)) {
        if (seen.has(resolve(path))) continue;
        seen.add(resolve(path));
        const file = await readCodeFile(path).catch((error: unknown) => {
            if (foundIn && error instanceof ForeignNotebook) return;
            if (!(error instanceof Misuse) || !onFault) throw error;
            onFault(error, path);
        });
        if (file) yield { file, foundIn };
    }
}

function expand(path: string): { path: string; foundIn: string | undefined }[] {
    const stats = onDisk(path, 'read', () => statSync(path, { throwIfNoEntry: false }));
    if (!stats) throw new Misuse(`${path} does not exist.`);
    if (stats.isDirectory()) return filesIn(path).map((found) => ({ path: found, foundIn: path }));
    if (!CODE_FILE.test(path)) throw new Misuse(`${path} is not a .sds, .sdsstub or .ipynb file.`);
    return [{ path, foundIn: undefined }];
}

/** Hidden files and folders are left out, such as Jupyter's checkpoints. Links to folders could form a cycle. */
function filesIn(folder: string): string[] {
    const entries = onDisk(folder, 'read', () => readdirSync(folder, { withFileTypes: true }));
    return entries
        .filter(({ name }) => !name.startsWith('.') && !FOREIGN_FOLDERS.has(name))
        .sort((a, b) => (a.name < b.name ? -1 : 1))
        .flatMap((entry) => {
            const path = join(folder, entry.name);
            return entry.isDirectory() ? filesIn(path) : CODE_FILE.test(entry.name) ? path : [];
        });
}
