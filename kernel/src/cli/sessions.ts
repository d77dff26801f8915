import { statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { documentKindOf, parse, type Library } from '@safe-ds-jupyter/language';
import { loadLibrary, Session, type SessionOptions, type Source } from '../session';
import { codeOf, type CodeFile } from './code-file';
import { Misuse, type Invocation } from './command';
import type { Target } from './targets';

/** A file with the session of its folder. */
export interface Placed {
    readonly session: Session;
    /** The file's id in the session's workspace. */
    readonly id: string;
    /** Names the files of the project as the user would from here. */
    sourceOf(documentId: string): Source | undefined;
}

/** Keeps one session at a time, so that a tree of many folders never has many runners. */
export class Sessions {
    private readonly library: Library;
    private current: { folder: string; session: Session } | undefined;

    constructor(
        private readonly invocation: Invocation,
        private readonly options: Pick<SessionOptions, 'congestion' | 'factsCache'> = {},
    ) {
        const { folder } = invocation.values;
        if (folder && !statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
            throw new Misuse(`${folder} is not a folder.`);
        }
        this.library = loadLibrary(invocation.bundleFolder);
    }

    async place(target: Target): Promise<Placed> {
        const folder = resolve(this.invocation.values.folder ?? folderOf(target));
        if (this.current?.folder !== folder) {
            await this.close();
            this.current = {
                folder,
                session: new Session({ folder, library: this.library, ...this.options }),
            };
        }
        const { session } = this.current;
        return {
            session,
            id: relative(folder, target.file.path).replaceAll(sep, '/'),
            sourceOf(documentId) {
                const source = session.sourceOf(documentId);
                const isProjects = source?.name === documentId && !documentId.startsWith('stdlib/');
                return isProjects ? { name: relative('.', join(folder, documentId)), text: source.text } : source;
            },
        };
    }

    interrupt(): void {
        this.current?.session.interrupt();
    }

    async close(): Promise<void> {
        const { current } = this;
        this.current = undefined;
        await current?.session.dispose();
    }
}

/** Makes the code of a file the session's page. A `.sds` file is one cell. */
export function showPage(session: Session, file: CodeFile): void {
    session.setPage(codeOf(file).map(({ id, text, name }) => ({ id, text, name })));
}

export function isRunnable({ path, isNotebook, parts }: CodeFile): boolean {
    if (isNotebook) return true;
    const [{ text }] = parts;
    const hasPipeline = (code: string): boolean =>
        parse(path, code, documentKindOf(path)).module.members.some(({ kind }) => kind === 'Pipeline');
    // The file is parsed again for its check, so stop at the head of the first pipeline if that settles it.
    const head = /\bpipeline\s+\S+\s*\{/.exec(text);
    return (head !== null && hasPipeline(text.slice(0, head.index + head[0].length))) || hasPipeline(text);
}

/** What can run does so in its own folder. Other files serve code further up, as far as the command line reaches. */
function folderOf({ file, foundIn = '.' }: Target): string {
    const own = dirname(file.path);
    const way = relative(foundIn, own);
    const isBelow = way !== '' && way.split(sep)[0] !== '..' && !isAbsolute(way);
    return isBelow && !isRunnable(file) ? foundIn : own;
}
