import type { Diagnostic, FileRequest, Library, Workspace } from '@safe-ds-jupyter/language';
import {
    cellDocumentId,
    declaresNothing,
    Notebook,
    placeholdersOf,
    Plan,
    Planner,
    type Cell,
    type Obstacle,
    type PageCell,
    type Statement,
} from '../notebook';
import { Runner, type Input, type RunnerOptions } from '../runner';
import { Assistant, type Cursor } from './assistant';
import { Execution, type RunOutput } from './execution';
import { FileFacts, type FactsCache } from './file-facts';
import { INTERRUPTED, Problems, unknownPlaceholder, type Subject } from './problems';
import { hasUnresolvedName, mayUseFiles, Project } from './project/project';
import type { Problem, Source } from './report';
import { Turns, untilAborted } from './turns';

export interface SessionOptions extends Omit<RunnerOptions, 'onDropped'> {
    library: Library;
    factsCache?: FactsCache;
}

interface RunRequest {
    code: string;
    /** Without one, the code is a new cell. */
    cellId?: string;
    deletedCells?: readonly string[];
    /** What messages call the cell from now on. */
    name?: string;
    /** The cell is removed again after the run. */
    isTransient?: boolean;
}

/** An attempt to plan either ends, or asks for something first. */
type Attempt = Execution | Problem | { wanted: readonly FileRequest[] } | { problem: Problem; broken: readonly Cell[] };

/** One notebook with its folder and its runner. Python starts when something needs it. */
export class Session {
    readonly runner: Runner;
    readonly project: Project;
    readonly workspace: Workspace;
    readonly notebook: Notebook;
    readonly facts: FileFacts;
    readonly assistant: Assistant;
    /** The statement that Python is computing, and since when by `performance.now()`. */
    computing: { statement: Statement; since: number } | undefined;
    onComputing: () => void = () => {};
    /** Whether anything has been asked to run. */
    hasRun = false;

    private readonly draftFacts: FileFacts;
    private readonly planner: Planner;
    private readonly problems: Problems;
    private readonly turns = new Turns();

    constructor({ library, factsCache, ...options }: SessionOptions) {
        this.runner = new Runner({ ...options, onDropped: () => this.notebook.onChange(0) });
        this.project = new Project(options.folder, library, () => this.notebook.invalidate());
        const { workspace, drafts, data, python, sources } = this.project;
        this.workspace = workspace;
        this.notebook = new Notebook(workspace, {
            kept: this.runner.kept,
            stampOfFile: (path) => data.of(path),
            stampsOfModule: (module) => python.stampsOf(module),
        });
        this.assistant = new Assistant(this.runner);
        this.planner = new Planner(this.notebook);
        this.problems = new Problems(this.notebook, sources.faults);
        this.facts = new FileFacts(workspace, this.runner, data, factsCache, () => this.notebook.onChange(0));
        this.draftFacts = new FileFacts(drafts, this.runner, data, factsCache);
    }

    sourceOf = (documentId: string): Source | undefined => {
        const draft = this.project.drafts.document(documentId);
        return draft ? { name: documentId, text: draft.text } : this.problems.sourceOf(documentId);
    };

    setPage(cells: readonly PageCell[]): void {
        this.notebook.setPage(cells);
    }

    async checkCell(cellId: string): Promise<readonly Diagnostic[]> {
        const id = cellDocumentId(cellId);
        if (this.needsSearch(id)) await this.project.search();
        await this.facts.complete(id);
        return this.notebook.diagnosticsOf(id);
    }

    async checkFile(path: string, text: string): Promise<readonly Diagnostic[]> {
        const { project } = this;
        await project.sources.search();
        this.draftFacts.refresh();
        for (;;) {
            project.openDraft(path, text);
            const wanted = project.drafts.wantedFiles(path);
            if (wanted.length === 0) return project.drafts.diagnostics(path);
            await this.draftFacts.fetch(wanted);
        }
    }

    /** Whether files that have not been found yet may matter to a cell. */
    needsSearch(documentId: string): boolean {
        return mayUseFiles(this.workspace.document(documentId)!) || hasUnresolvedName(this.workspace, documentId);
    }

    /** For clients that send a text without saying which cell it is. `ask` must read the workspace before it waits. */
    async atCursor<Answer>(code: string, offset: number, ask: (cursor: Cursor) => Promise<Answer>): Promise<Answer> {
        const { notebook, workspace } = this;
        if (/\bfrom\s/.test(code)) await this.project.search();
        const known = notebook.cells.find((cell) => cell.kind !== 'anonymous' && cell.text === code);
        const withCell = <Outcome>(use: (documentId: string) => Outcome): Outcome => {
            const cell = known && notebook.positionOf(known) !== undefined ? known : notebook.append(code);
            try {
                notebook.statementsOf(cell);
                return this.withText(cell, code, () => use(cell.id));
            } finally {
                if (cell !== known) notebook.remove([cell]);
            }
        };
        this.facts.refresh();
        await this.facts.fetch(withCell((id) => workspace.wantedFiles(id)));
        return withCell((documentId) => ask({ workspace, documentId, offset }));
    }

    execute(request: RunRequest, output: RunOutput): Promise<Problem | undefined> {
        return this.turns.take(async (signal) => {
            const { cell, isTransient } = this.place(request);
            try {
                this.refreshForRun();
                const document = this.withText(cell, request.code, () => this.workspace.document(cell.id)!);
                if (mayUseFiles(document)) await untilAborted(signal, this.project.search());
                return await this.carryOut(signal, () => this.attemptCell(cell, request.code, output));
            } finally {
                if (isTransient) this.notebook.remove([cell]);
            }
        });
    }

    /** Computes what one placeholder needs and lacks. A value that is there does not wait for a running cell. */
    async compute(cellId: string, name: string): Promise<{ value: Input } | { problem: Problem }> {
        const id = cellDocumentId(cellId);
        this.project.refresh();
        let value = this.keptValue(id, name);
        if (value) return { value };

        const problem = await this.turns.take((signal) => {
            this.refreshForRun();
            return this.carryOut(signal, () => {
                const cell = this.notebook.cell(id);
                const outcome = cell && this.planner.planPlaceholder(cell, name);
                if (!cell || !outcome) return unknownPlaceholder(name);
                const wanted = this.workspace.wantedFiles(id);
                if (wanted.length > 0) return { wanted };
                if (!(outcome instanceof Plan)) return this.refusal(outcome, cell, 'This placeholder');
                const [{ statement, index }] = outcome.wanted;
                value = { key: statement.key!, index };
                return this.executionOf(outcome, undefined);
            });
        });
        return problem ? { problem } : { value: value! };
    }

    interrupt(): void {
        this.turns.interrupt();
        this.runner.interrupt();
    }

    dispose(): Promise<void> {
        this.turns.interrupt();
        return this.runner.dispose();
    }

    private place({ code, cellId, deletedCells = [], name, isTransient = false }: RunRequest): {
        cell: Cell;
        isTransient: boolean;
    } {
        const { notebook } = this;
        const deleted = deletedCells.flatMap((id) => (id !== cellId && notebook.cell(cellDocumentId(id))) || []);
        notebook.remove(deleted.filter((cell) => !notebook.isHeldByPage(cell)));

        const known = cellId === undefined ? undefined : notebook.cell(cellDocumentId(cellId));
        // A cell that was deleted while its run was queued must not come back.
        const isLost = cellId !== undefined && !known && notebook.hasLost(cellId);
        const cell = known ?? notebook.append(code, isLost ? undefined : cellId);
        if (!notebook.isHeldByPage(cell)) notebook.setText(cell, code);
        cell.name = name ?? cell.name;
        if (isTransient || isLost) return { cell, isTransient: true };
        if (cell.kind !== 'anonymous') return { cell, isTransient: false };
        notebook.forgetUnreachable();
        return { cell, isTransient: declaresNothing(this.workspace, cell) };
    }

    private refreshForRun(): void {
        this.hasRun = true;
        this.runner.start();
        this.project.refresh();
        this.facts.refreshForRun();
    }

    /** The user may have typed on since the run was requested. */
    private withText<Outcome>(cell: Cell, text: string, use: () => Outcome): Outcome {
        const newer = cell.text;
        this.notebook.setText(cell, text);
        try {
            return use();
        } finally {
            this.notebook.setText(cell, newer);
        }
    }

    private attemptCell(cell: Cell, code: string, output: RunOutput): Attempt {
        if (this.notebook.positionOf(cell) === undefined) return INTERRUPTED;
        return this.withText(cell, code, () => {
            this.planner.prepare(cell);
            this.notebook.statementsOf(cell);
            const wanted = this.workspace.wantedFiles(cell.id);
            if (wanted.length > 0) return { wanted };

            const outcome = this.planner.planCell(cell);
            if (!(outcome instanceof Plan)) return this.refusal(outcome, cell, 'This cell');
            const execution = this.executionOf(outcome, output);
            const warnings = this.notebook.diagnosticsOf(cell.id).filter(({ severity }) => severity === 'warning');
            execution.warn(this.problems.ofDiagnostics(this.workspace.document(cell.id)!, warnings));
            return execution;
        });
    }

    private refusal(obstacle: Obstacle, cell: Cell, subject: Subject): Attempt {
        const problem = this.problems.ofObstacle(obstacle, cell, subject);
        if (obstacle.kind !== 'errors') return problem;
        return { problem, broken: obstacle.faults.flatMap(({ document }) => this.notebook.cell(document.id) ?? []) };
    }

    /** An error stands only once no new file and no other order of the cells can mend it. */
    private async carryOut(signal: AbortSignal, attempt: () => Attempt): Promise<Problem | undefined> {
        let hasSearched = false;
        for (let moves = 0; !signal.aborted;) {
            const outcome = attempt();
            if (outcome instanceof Execution) return outcome.run(signal);
            if ('traceback' in outcome) return outcome;
            if ('wanted' in outcome) {
                await untilAborted(signal, this.facts.fetch(outcome.wanted));
            } else if (!hasSearched) {
                hasSearched = true;
                await untilAborted(signal, this.project.search());
            } else {
                const mayMove = moves++ <= this.notebook.cells.length;
                if (!mayMove || !outcome.broken.some((cell) => this.notebook.moveBelowSupplier(cell)))
                    return outcome.problem;
            }
        }
        return INTERRUPTED;
    }

    private executionOf(plan: Plan, output: RunOutput | undefined): Execution {
        const { notebook, runner, problems } = this;
        const onComputing = (statement: Statement | undefined): void => {
            this.computing = statement && { statement, since: performance.now() };
            this.onComputing();
        };
        return new Execution({ notebook, runner, problems, onComputing }, plan, output);
    }

    private keptValue(documentId: string, name: string): Input | undefined {
        const cell = this.notebook.cell(documentId);
        for (const statement of cell ? this.notebook.statementsOf(cell).toReversed() : []) {
            const result = placeholdersOf(statement).find(({ placeholder }) => placeholder.name.text === name);
            if (!result) continue;
            const { key } = statement;
            return key !== undefined && this.runner.kept.has(key) ? { key, index: result.index } : undefined;
        }
        return undefined;
    }
}
