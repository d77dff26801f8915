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
    private readonly cells: SourceDocument[] = [];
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

    /** The cells below `cell` that provide the name, nearest first. */
    *below(cell: SourceDocument, name: string): Generator<SourceDocument> {
        const providers = this.providing(name);
        const first = this.countBefore(providers, (this.positions.get(cell.id) ?? Infinity) + 1);
        for (let index = first; index < providers.length; index++) yield providers[index]!;
    }

    /** Replaces `count` cells, starting at `start`. */
    splice(start: number, count: number, added: readonly SourceDocument[]): void {
        const removed = this.cells.slice(start, start + count);
        for (const name of new Set(removed.flatMap((cell) => [...namesProvidedBy(cell)]))) {
            const providers = this.providers.get(name)!;
            const first = this.countBefore(providers, start);
            providers.splice(first, this.countBefore(providers, start + count) - first);
            if (providers.length === 0) this.providers.delete(name);
        }
        for (const { id } of removed) this.positions.delete(id);

        const moved = count === added.length ? [] : this.cells.splice(start).slice(count);
        [...added, ...moved].forEach((cell, index) => {
            this.cells[start + index] = cell;
            this.positions.set(cell.id, start + index);
        });
        added.forEach((cell, index) => {
            for (const name of namesProvidedBy(cell)) {
                const providers = this.providers.get(name) ?? [];
                providers.splice(this.countBefore(providers, start + index), 0, cell);
                this.providers.set(name, providers);
            }
        });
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
