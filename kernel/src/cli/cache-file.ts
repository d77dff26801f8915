// The build puts empty caches beside the bundle. They are only ever replaced, so that uninstalling leaves nothing.
import { accessSync, constants, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';

export function readCache(path: string): Buffer | undefined {
    return ifPossible(() => readFileSync(path));
}

/** `content` is not called if the cache cannot be written. */
export function replaceCache(path: string, content: () => Buffer | string, mode?: number): void {
    const temporary = `${path}.${process.pid}`;
    ifPossible(() => {
        accessSync(path, constants.W_OK);
        writeFileSync(temporary, content(), { mode });
        renameSync(temporary, path);
    });
    ifPossible(() => rmSync(temporary, { force: true }));
}

/** Without a cache the command is only slower. */
export function ifPossible<Result>(access: () => Result): Result | undefined {
    try {
        return access();
    } catch {
        return undefined;
    }
}
