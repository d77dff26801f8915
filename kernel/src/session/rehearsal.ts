import { spellString } from '@safe-ds-jupyter/language';
import { IGNORED_OUTPUT } from './execution';
import type { Session } from './session';

/**
 * Checks and runs a cell that nobody sees. The first table takes several times as long as any later one, since stubs
 * are parsed, V8 compiles the kernel, and Python imports polars. It gives up once the user has run something.
 */
export async function rehearse(session: Session, csvPath: string): Promise<void> {
    const { drafts } = session.project;
    // With its own import, the cell can reach none of the user's code.
    const code = `from safeds.data.tabular.containers import Table\nTable.fromCsvFile(${spellString(csvPath)})`;
    const id = '/rehearsal';
    drafts.setCell(id, code);
    drafts.diagnostics(id);
    drafts.removeCell(id);

    // Unlike a run, a question makes no cell wait. Without an answer, the first cell says what is wrong.
    const facts = await session.runner.ask('peek', { path: csvPath, format: 'csv', options: {} }).catch(() => {});
    if (facts && !session.hasRun) await session.execute({ code, isTransient: true }, IGNORED_OUTPUT);
}
