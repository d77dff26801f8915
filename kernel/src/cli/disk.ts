import {
    accessSync,
    chmodSync,
    constants,
    mkdirSync,
    realpathSync,
    renameSync,
    rmSync,
    statSync,
    writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { Misuse } from './command';

const REASONS: Record<string, string> = {
    EACCES: 'permission is denied',
    EPERM: 'permission is denied',
    EROFS: 'the disk is read-only',
    ENOSPC: 'the disk is full',
    EISDIR: 'it is a folder',
    ENOTDIR: 'a part of its path is a file',
    EEXIST: 'a part of its path is a file',
    ENOENT: 'it does not exist',
};

/** Turns a failure of the file system into a message. `action` is a participle, such as `written`. */
export function onDisk<Result>(path: string, action: string, access: () => Result): Result {
    try {
        return access();
    } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (!code) throw error;
        throw new Misuse(`${path} cannot be ${action}: ${REASONS[code] ?? code}.`);
    }
}

/** Either all of the new content is there or all of the old. A link stays a link, and the mode stays. */
export function saveFile(path: string, content: string | Buffer): void {
    onDisk(path, 'written', () => {
        const old = statSync(path, { throwIfNoEntry: false });
        // A device or a pipe must not be replaced, and a folder cannot be.
        if (old && !old.isFile()) return writeFileSync(path, content);

        const target = old ? realpathSync(path) : path;
        const temporary = `${target}.${process.pid}.tmp`;
        if (old) accessSync(target, constants.W_OK);
        else mkdirSync(dirname(target), { recursive: true });
        try {
            writeFileSync(temporary, content);
            if (old) chmodSync(temporary, old.mode);
            renameSync(temporary, target);
        } finally {
            rmSync(temporary, { force: true });
        }
    });
}
