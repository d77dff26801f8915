import type { SourceDocument } from '../syntax';
import { declaredBy } from './declarations';

/** Stands among the names of a cell that has `import *`, and so may provide any name. */
export const ANY_NAME = '*';
/** Stands among the names of a cell that has a `package` line, from which the cells below can import. */
export const PACKAGE_LINE = 'package line';

/** The names under which a cell matters to the cells below. */
export function namesProvidedBy(cell: SourceDocument): Set<string> {
    const names = new Set(declaredBy(cell).keys());
    for (const { declarations } of cell.module.imports) {
        if (!declarations) names.add(ANY_NAME);
        for (const { target, alias } of declarations ?? []) names.add((alias ?? target).text);
    }
    if (cell.module.packageName) names.add(PACKAGE_LINE);
    return names;
}

/** The cells in page order, indexed so that finding a name does not depend on their number. */
export class CellOrder {
    private cells: SourceDocument[] = [];
    private readonly positions = new Map<string, number>();
    /** Each list is in page order. */
    private readonly providers = new Map<string, SourceDocument[]>();

    all(): readonly SourceDocument[] {
        return this.cells;
    }

    positionOf(id: string): number | undefined {
        return this.positions.get(id);
    }

    get(id: string): SourceDocument | undefined {
        return this.cells[this.positions.get(id) ?? -1];
    }

    providing(name: string): readonly SourceDocument[] {
        return this.providers.get(name) ?? [];
    }

    names(): Iterable<string> {
        return this.providers.keys();
    }

    /** The cells above `cell` that provide one of the names, nearest first. */
    *above(cell: SourceDocument, ...names: string[]): Generator<SourceDocument> {
        let limit = this.positions.get(cell.id) ?? this.cells.length;
        for (;;) {
            const nearest = names.map((name) => {
                const providers = this.providing(name);
                const provider = providers[this.countBefore(providers, limit) - 1];
                return provider ? this.positions.get(provider.id)! : -1;
            });
            limit = Math.max(...nearest);
            if (limit < 0) return;
            yield this.cells[limit]!;
        }
    }

    /** Replaces the cell that has this id, or appends it. */
    put(cell: SourceDocument): void {
        const position = this.positions.get(cell.id) ?? this.cells.length;
        const old = this.cells[position];
        for (const name of old ? namesProvidedBy(old) : []) {
            const providers = this.providers.get(name)!;
            providers.splice(this.countBefore(providers, position), 1);
            if (providers.length === 0) this.providers.delete(name);
        }
        this.cells[position] = cell;
        this.positions.set(cell.id, position);
        for (const name of namesProvidedBy(cell)) {
            const providers = this.providers.get(name) ?? [];
            providers.splice(this.countBefore(providers, position), 0, cell);
            this.providers.set(name, providers);
        }
    }

    reset(cells: readonly SourceDocument[]): void {
        this.cells = [];
        this.positions.clear();
        this.providers.clear();
        for (const cell of cells) this.put(cell);
    }

    private countBefore(providers: readonly SourceDocument[], position: number): number {
        let [low, high] = [0, providers.length];
        while (low < high) {
            const middle = (low + high) >> 1;
            if (this.positions.get(providers[middle]!.id)! < position) low = middle + 1;
            else high = middle;
        }
        return low;
    }
}
