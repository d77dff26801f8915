import type { ColumnFacts, FileFacts, FileRequest } from '../../src/data';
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

function factsOfFile({ path, format }: FileRequest): FileFacts {
    if (path !== 'titanic.csv') return { status: 'missing', similar: ['titanic.csv'] };
    const cause = 'this is a CSV file. Read it with Table.fromCsvFile.';
    return format === 'csv' ? TITANIC : { status: 'unreadable', cause, option: null };
}

/** Answers the workspace as the runner would in a folder that holds only `titanic.csv`. */
export function supplyFacts(workspace: Workspace): void {
    for (const { id } of workspace.documents()) {
        for (const request of workspace.wantedFiles(id)) workspace.setFileFacts(request, factsOfFile(request));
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
