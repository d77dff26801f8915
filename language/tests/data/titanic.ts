import type { ColumnFacts, FileFacts } from '../../src/data';
import type { Workspace } from '../../src/workspace';
import { openProject } from '../support';
import type { Opened } from '../support';

export const column = (name: string, kind: ColumnFacts['kind'], missing: ColumnFacts['missing'] = 'none') => ({
    name,
    kind,
    missing,
});

export const TITANIC: FileFacts = {
    status: 'table',
    rowCount: 1309,
    columns: [
        column('name', 'text'),
        column('sex', 'text'),
        column('age', 'float', 'some'),
        column('fare', 'float'),
        column('travel_class', 'int'),
        column('survived', 'int'),
    ],
};

/** Answers the workspace as the runner would in a folder that holds only `titanic.csv`. */
export function supplyFacts(workspace: Workspace): void {
    for (const { id } of workspace.documents()) {
        for (const request of workspace.wantedFiles(id)) {
            const facts =
                request.path === 'titanic.csv' ? TITANIC : { status: 'missing' as const, similar: ['titanic.csv'] };
            workspace.setFileFacts(request, facts);
        }
    }
}

const FIRST_CELL = `
val titanic = Table.fromCsvFile("titanic.csv");
val numbers = titanic.selectColumns(["fare", "travel_class", "survived"]);`;

/** The cells stand below one that declares `titanic` and `numbers`. */
export function openBelowTitanic(cells: readonly string[], files: Record<string, string> = {}): Opened {
    const opened = openProject(files, [FIRST_CELL, ...cells]);
    supplyFacts(opened.workspace);
    return opened;
}
