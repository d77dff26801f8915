import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { statementsOfCell } from '../../src/binding';
import { compileStatement, type Origin, type PythonSpan } from '../../src/codegen';
import type { Assignment } from '../../src/syntax';
import { Workspace } from '../../src/workspace';
import { library } from '../support';

const python = join(__dirname, '../../../.venv', process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');

export interface Outcome {
    results?: string[];
    printed: string;
    error?: { name: string; message: string; spans: PythonSpan[] };
    /** The source text behind each frame of the error, and behind its stub. */
    blamed: string[];
    stub?: string;
}

export function open(cell: string, files: Record<string, string> = {}) {
    const workspace = new Workspace(library);
    for (const [name, text] of Object.entries(files)) if (!name.endsWith('.py')) workspace.setFile(name, text);
    workspace.setCell('cell', cell);
    return { workspace, checker: workspace.checker, statements: statementsOfCell(workspace.document('cell')!) };
}

export function errorsOf(workspace: Workspace): string[] {
    return workspace
        .documents()
        .flatMap(({ id }) => workspace.diagnostics(id))
        .filter(({ severity }) => severity === 'error')
        .map(({ code, message }) => `${code}: ${message}`);
}

/** Runs each cell by itself, all in one real Python, and gives the outcome of each statement. */
export function runCells(cells: readonly ReturnType<typeof open>[], files: Record<string, string> = {}): Outcome[][] {
    const programs = cells.map(({ checker, statements }) =>
        statements.map((statement) => {
            const { source, entry, inputs } = compileStatement(checker, statement);
            const places = inputs.map((input) => {
                const assignment = input.parent as Assignment;
                return [statements.indexOf(assignment), assignment.assignees.indexOf(input)];
            });
            return { source, entry, inputs: places };
        }),
    );

    const cwd = mkdtempSync(join(tmpdir(), 'safeds-codegen-'));
    try {
        for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
        const options = { cwd, input: JSON.stringify(programs), maxBuffer: 2 ** 28 };
        const output = execFileSync(python, ['-P', join(__dirname, 'run-units.py')], options);
        return (JSON.parse(output.toString()) as Outcome[][]).map((outcomes, cell) =>
            outcomes.map((outcome, position) => {
                const { workspace, checker, statements } = cells[cell];
                const textOf = ({ documentId, range }: Origin) =>
                    workspace.document(documentId)!.text.slice(range.start, range.end);
                const unit = compileStatement(checker, statements[position]);
                const origins = (outcome.error?.spans ?? []).map((span) => unit.originOf(span)!);
                const stub = origins.at(-1)?.stub;
                return { ...outcome, blamed: origins.map(textOf), stub: stub && textOf(stub) };
            }),
        );
    } finally {
        rmSync(cwd, { recursive: true });
    }
}

/** Declares a test for each case. Python starts once for all of them. */
export function testEach<Expected>(
    cases: readonly (readonly [name: string, cell: string, expected: Expected])[],
    files: Record<string, string>,
    judge: (outcomes: Outcome[], expected: Expected) => void,
): void {
    let cells: ReturnType<typeof open>[];
    let outcomes: Outcome[][];
    beforeAll(() => {
        cells = cases.map(([, cell]) => open(cell, files));
        outcomes = runCells(cells, files);
    });
    cases.forEach(([name, , expected], index) =>
        test(name, () => {
            expect(errorsOf(cells[index].workspace)).toEqual([]);
            judge(outcomes[index], expected);
        }),
    );
}
