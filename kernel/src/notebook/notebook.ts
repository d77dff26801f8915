import type { Diagnostic, Statement as StatementNode, Workspace } from '@safe-ds-jupyter/language';
import { cellDocumentId, createCell, type Cell, type Origin } from './cell';
import { orderBelowSupplier, unreachableCells } from './order';
import { changedFiles } from './pins';
import { compileCell, link, placeholdersOf, slotOf, type Statement } from './statement';
import { isKept, type World } from './world';

/** So many cells that have left the page are remembered, for undo and for runs that were already queued. */
const MAX_DEPARTED_CELLS = 200;

export interface PageCell {
    id: string;
    text: string;
    name?: string;
    origin?: Origin;
}

/** The cells in order, and their statements with the keys that are current. It keeps the workspace in step. */
export class Notebook {
    /** Whether a client keeps the page up to date, so that its texts are newer than those sent to be run. */
    isPageLive = false;
    /** Called with the position of the first cell whose state may have changed. */
    onChange: (position: number) => void = () => {};

    /** The cells of the page come first. */
    private order: Cell[] = [];
    private readonly departed = new Map<string, Cell>();
    private anonymousCount = 0;

    /** For the cells from the top down to where something has changed, or to where nobody has asked yet. */
    private readonly statements: (readonly Statement[])[] = [];
    private readonly namedKeys: (readonly string[])[] = [];
    private readonly byNode = new WeakMap<StatementNode, Statement>();

    constructor(
        readonly workspace: Workspace,
        readonly world: World,
    ) {}

    get cells(): readonly Cell[] {
        return this.order;
    }

    cell(documentId: string): Cell | undefined {
        return this.order[this.workspace.positionOf(documentId) ?? -1];
    }

    positionOf(cell: Cell): number | undefined {
        const position = this.workspace.positionOf(cell.id);
        return this.order[position ?? -1] === cell ? position : undefined;
    }

    // Changing the cells

    setPage(page: readonly PageCell[]): void {
        this.isPageLive = true;
        const placed = new Map<string, Cell>();
        for (const { id: clientId, text, name, origin } of page) {
            const id = cellDocumentId(clientId);
            const cell = this.cell(id) ?? this.departed.get(id) ?? createCell(id, 'page', text);
            this.departed.delete(id);
            if (cell.text !== text) this.invalidate(cell);
            placed.set(id, Object.assign(cell, { kind: 'page', text, origin, name: name ?? cell.name }));
        }
        const others = this.order.filter(({ id }) => !placed.has(id));
        for (const cell of others) if (cell.kind === 'page') this.departed.set(cell.id, cell);
        for (const id of [...this.departed.keys()].slice(0, -MAX_DEPARTED_CELLS)) this.departed.delete(id);
        this.arrange([...placed.values(), ...others.filter(({ kind }) => kind !== 'page')]);
    }

    setText(cell: Cell, text: string): void {
        if (cell.text === text) return;
        cell.text = text;
        this.workspace.setCell(cell.id, text);
        this.invalidate(cell);
    }

    /** Whether the page had this cell and has it no more. */
    hasLost(clientId: string): boolean {
        return this.isPageLive && this.departed.has(cellDocumentId(clientId));
    }

    /** Adds a cell below all others. */
    append(text: string, clientId?: string): Cell {
        const cell =
            clientId === undefined
                ? createCell(`/anonymous/${this.anonymousCount++}`, 'anonymous', text)
                : createCell(cellDocumentId(clientId), 'identified', text);
        this.order.push(cell);
        this.workspace.setCell(cell.id, text);
        return cell;
    }

    remove(cells: readonly Cell[]): void {
        for (const cell of cells) {
            const position = this.positionOf(cell);
            if (position === undefined) continue;
            this.invalidateFrom(position);
            this.order.splice(position, 1);
            this.workspace.removeCell(cell.id);
        }
    }

    /** Whether only the page may move, edit or delete this cell. */
    isHeldByPage(cell: Cell): boolean {
        return cell.kind === 'page' && this.isPageLive;
    }

    /** Moves a cell below a later one that declares a name it lacks. Returns whether it did. */
    moveBelowSupplier(cell: Cell): boolean {
        if (cell.kind === 'anonymous' || this.isHeldByPage(cell)) return false;
        const order = orderBelowSupplier(this.workspace, this.order, cell);
        if (order) this.arrange(order);
        return order !== undefined;
    }

    /** Keeps memory flat for clients that make a new cell of every request. To be called before the new one runs. */
    forgetUnreachable(): void {
        this.remove(unreachableCells(this.workspace, this.order));
    }

    /** To be called when the cell's pins have changed, or without a cell when files of code have. */
    invalidate(cell?: Cell): void {
        const position = cell ? this.positionOf(cell) : 0;
        if (position !== undefined) this.invalidateFrom(position);
    }

    private invalidateFrom(position: number): void {
        if (position < this.statements.length) this.statements.length = this.namedKeys.length = position;
        this.onChange(position);
    }

    private arrange(order: Cell[]): void {
        const firstMoved = order.findIndex((cell, position) => cell !== this.order[position]);
        this.order = order;
        this.workspace.setCells(order);
        this.invalidateFrom(firstMoved < 0 ? order.length : firstMoved);
    }

    // What the cells mean

    /** None for a cell that is gone. */
    statementsOf(cell: Cell): readonly Statement[] {
        const position = this.positionOf(cell) ?? -1;
        while (this.statements.length <= position) this.linkNextCell();
        return this.statements[position] ?? [];
    }

    /** Of a cell or a file. For a cell, what is known of the values above it counts. */
    diagnosticsOf(documentId: string): readonly Diagnostic[] {
        const cell = this.cell(documentId);
        // A file can change at any time, and with it what may be predicted of the values that came from it.
        const inputs = cell ? this.statementsOf(cell).flatMap((statement) => statement.inputs) : [];
        for (const { statement } of inputs) if (statement.readers.size > 0) this.shareFacts(statement);
        return this.workspace.diagnostics(documentId);
    }

    /** The keys that placeholders name, or would name again if the edits since their cell's run were undone. */
    named(): Set<string> {
        while (this.statements.length < this.order.length) this.linkNextCell();
        const named = new Set<string>();
        for (const keys of this.namedKeys) for (const key of keys) named.add(key);
        return named;
    }

    /** To be called when a statement has got its value, or has failed. */
    noteOutcome({ cell, node }: Statement): void {
        const position = this.positionOf(cell);
        if (position === undefined) return;
        const current = position < this.statements.length && this.byNode.get(node);
        if (current) this.shareFacts(current);
        this.onChange(position);
    }

    private linkNextCell(): void {
        const cell = this.order[this.statements.length];
        const document = this.workspace.document(cell.id)!;
        const statements = compileCell(this.workspace.checker, cell, document, this.world).map((compiled) => {
            const statement = link(
                compiled,
                (node) => this.byNode.get(node),
                (basis) => cell.pins.get(slotOf(compiled, basis)),
            );
            this.byNode.set(statement.node, statement);
            this.shareFacts(statement);
            return statement;
        });
        this.statements.push(statements);
        this.namedKeys.push([
            ...statements.flatMap(({ node, key }) => (node.kind === 'Assignment' && key) || []),
            ...[...cell.pins.values()].flatMap(({ isNamed, key }) => (isNamed ? key : [])),
        ]);
    }

    private shareFacts(statement: Statement): void {
        const value = statement.key === undefined ? undefined : this.world.kept.get(statement.key);
        for (const { placeholder, index } of placeholdersOf(statement)) {
            const table = value?.summaries[index]?.table;
            this.workspace.setValueFacts(placeholder, table ?? (this.isOutdated(statement) ? 'outdated' : undefined));
        }
    }

    /** Whether its value comes from what a file held earlier. */
    private isOutdated({ readers }: Statement): boolean {
        const { world } = this;
        return [...readers].some(({ pin }) => isKept(world, pin?.key) && changedFiles(pin, world).length > 0);
    }
}
