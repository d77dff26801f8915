/** A file on disk says nothing about what a program reads if the program may write it first. */
import { EFFECTS_ABOVE, statementsOfCell } from '../binding';
import { effectsOf, purityOf } from '../flow';
import { query } from '../semantics';
import type { Checker } from '../semantics';
import { walk } from '../syntax';
import type { Module, Node, Statement } from '../syntax';

const ANY_FILE = '*';

/** Paths that may lead to one file give the same key: the folder may be spelt otherwise, the extension left out. */
function keyOf(path: string | undefined): string {
    return path?.split(/[\\/]/).at(-1)!.split('.')[0]!.toLowerCase() ?? ANY_FILE;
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

function isWrittenBy(checker: Checker, module: Module, key: string, offset: number): boolean {
    const progress = progressIn(checker, module);
    const { statements, firstWrites } = progress;
    while (progress.next < statements.length && statements[progress.next]!.start <= offset) {
        const statement = statements[progress.next++]!;
        const { writes, isOtherwiseImpure } = effectsOf(checker, statement);
        const keys = writes.map(({ path }) => keyOf(path));
        if (isOtherwiseImpure && reachesForeignEffects(checker, statement)) keys.push(ANY_FILE);
        for (const written of keys) if (!firstWrites.has(written)) firstWrites.set(written, statement.start);
    }
    return [key, ANY_FILE].some((written) => firstWrites.has(written) && firstWrites.get(written)! <= offset);
}

/** By the statement itself, an earlier one, or a cell above. */
export function mayBeWrittenBefore(checker: Checker, statement: Statement, path: string): boolean {
    const key = keyOf(path);
    if (isWrittenBy(checker, statement.module, key, statement.start)) return true;
    const { caches, documents } = checker.binder;
    const { id, kind } = caches.documentOf(statement);
    if (kind !== 'cell') return false;
    return caches.observe(statement, EFFECTS_ABOVE, `written ${key}`, () => {
        const above = documents.cells.all().slice(0, documents.cells.positionOf(id));
        return [above.some(({ module }) => isWrittenBy(checker, module, key, Infinity))];
    })[0]!;
}
