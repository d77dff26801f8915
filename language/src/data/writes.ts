/** A file on disk says nothing about what a program reads if the program may write it first. */
import { EFFECTS_ABOVE, statementsOfCell } from '../binding';
import { effectsOf, purityOf } from '../flow';
import { query } from '../semantics';
import type { Checker } from '../semantics';
import { walk } from '../syntax';
import type { Module, Node, Statement } from '../syntax';

const ANY_FILE = '*';

/** Only names are compared, since one folder has many spellings. `stem` is the name without its extension. */
function namesIn(path: string): { name: string; stem: string; folders: string[] } {
    const folders = path.toLowerCase().split(/[\\/]/).filter(Boolean);
    const name = folders.pop() ?? '';
    return { name, stem: name.replace(/\.[^.]*$/, ''), folders };
}

export function stemOf(path: string): string {
    return namesIn(path).stem;
}

/** The names under which a write may be read: the extension may be left out, and its folders are made too. */
function keysOfWrite(path: string | undefined): string[] {
    if (path === undefined) return [ANY_FILE];
    const { name, stem, folders } = namesIn(path);
    return [name, stem, ...folders, `within ${name}`];
}

/** A write may add the extension, or fill one of the folders, as `toPngFiles` does. */
function keysOfRead(path: string): string[] {
    const { name, stem, folders } = namesIn(path);
    return [ANY_FILE, name, ...[stem, ...folders].map((other) => `within ${other}`)];
}

/** An impure function of the user's may do anything, such as download a file. Those of the library do not. */
const reachesForeignEffects = query((checker, root: Node): boolean => {
    let isReached = false;
    walk(root, (node) => {
        const target = node.kind === 'Reference' && !isReached ? checker.declarationOf(node) : undefined;
        if (!target || checker.binder.isLibrary(target)) return;
        if (target.kind === 'Segment') isReached = reachesForeignEffects(checker, target.body);
        else if (target.kind === 'Fun') isReached = purityOf(checker, target).some(({ kind }) => kind === 'other');
        else if (target.kind !== 'Parameter') isReached = checker.typeOf(target).kind === 'callable';
    });
    return isReached;
}, true);

/** The statements of a document, looked at from the top as far as needed. */
const progressIn = query((_checker, module: Module) => ({
    statements: statementsOfCell({ module }),
    next: 0,
    firstWrites: new Map<string, number>(),
}));

function isWrittenBy(checker: Checker, module: Module, path: string, offset: number): boolean {
    const progress = progressIn(checker, module);
    const { statements, firstWrites } = progress;
    while (progress.next < statements.length && statements[progress.next]!.start <= offset) {
        const statement = statements[progress.next++]!;
        const { writes, isOtherwiseImpure } = effectsOf(checker, statement);
        const keys = writes.flatMap((write) => keysOfWrite(write.path));
        if (isOtherwiseImpure && reachesForeignEffects(checker, statement)) keys.push(ANY_FILE);
        for (const written of keys) if (!firstWrites.has(written)) firstWrites.set(written, statement.start);
    }
    return keysOfRead(path).some((written) => firstWrites.has(written) && firstWrites.get(written)! <= offset);
}

/** By the statement itself, an earlier one, or a cell above. */
export function mayBeWrittenBefore(checker: Checker, statement: Statement, path: string): boolean {
    if (isWrittenBy(checker, statement.module, path, statement.start)) return true;
    const { caches, documents } = checker.binder;
    const { id, kind } = caches.documentOf(statement);
    if (kind !== 'cell') return false;
    return caches.observe(statement, EFFECTS_ABOVE, `written ${path}`, () => {
        const above = documents.cells.all().slice(0, documents.cells.positionOf(id));
        return [above.some(({ module }) => isWrittenBy(checker, module, path, Infinity))];
    })[0]!;
}
