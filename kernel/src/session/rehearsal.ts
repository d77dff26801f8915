import { Workspace, type Library } from '@safe-ds-jupyter/language';
import { Notebook, Planner } from '../notebook';

const TYPICAL_CELL = `
val table = Table.fromCsvFile("table.csv");
out table.filterRows((row) -> row["x"] > 1).getColumn("x");
table`;

/**
 * Checks and plans a cell that nobody sees. The first one takes many times as long as any later one, since the stubs
 * of tables are parsed and V8 compiles the compiler.
 */
export function rehearse(library: Library): void {
    const workspace = new Workspace(library);
    const notebook = new Notebook(workspace, { kept: new Map(), stampOfFile: () => '', stampsOfModule: () => ({}) });
    const cell = notebook.append(TYPICAL_CELL);
    const planner = new Planner(notebook);
    planner.prepare(cell);
    for (const request of workspace.wantedFiles(cell.id)) {
        const columns = [{ name: 'x', kind: 'int', missing: 'none' }] as const;
        workspace.setFileFacts(request, { status: 'table', columns, rowCount: 1 });
    }
    planner.planCell(cell);
}
