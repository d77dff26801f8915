// Where cells stand when no page says so.
import { declaredBy, type Import, type SourceDocument, type Workspace } from '@safe-ds-jupyter/language';
import type { Cell } from './cell';

/**
 * The order in which `cell` stands below the nearest later cell that declares a name it lacks, if there is one.
 * The cells between that depend on it move along, so that they keep their meaning.
 */
export function orderBelowSupplier(workspace: Workspace, cells: readonly Cell[], cell: Cell): Cell[] | undefined {
    const lacking = [...workspace.outsideNamesOf(cell.id)].flatMap(([name, declaration]) => (declaration ? [] : name));
    if (lacking.length === 0) return undefined;

    const moving = new Map([[cell.id, cell]]);
    for (let position = cells.indexOf(cell) + 1; position < cells.length; position++) {
        const later = cells[position];
        if (workspace.documentsReadBy(later.id).some(({ id }) => moving.has(id))) moving.set(later.id, later);
        else if (lacking.some((name) => supplies(workspace, later, name))) {
            const staying = cells.slice(0, position + 1).filter(({ id }) => !moving.has(id));
            return [...staying, ...moving.values(), ...cells.slice(position + 1)];
        }
    }
    return undefined;
}

function supplies(workspace: Workspace, cell: Cell, name: string): boolean {
    const { module } = workspace.document(cell.id)!;
    const isInPackage = ({ packageName, declarations }: Import): boolean =>
        !declarations && workspace.checker.binder.declarationsInPackage(module, packageName.text, name).length > 0;
    return namesOf(workspace, cell).includes(name) || module.imports.some(isInPackage);
}

const names = new WeakMap<SourceDocument, readonly string[]>();

/** What a cell offers to those below: `name`, `package.name` for imports from it, and `package.*` for a wildcard. */
function namesOf(workspace: Workspace, { id }: Cell): readonly string[] {
    const document = workspace.document(id)!;
    if (!names.has(document)) {
        const { imports, members, packageName: own } = document.module;
        const imported = imports.flatMap(
            ({ packageName, declarations }) =>
                declarations?.map(({ alias, target }) => (alias ?? target).text) ?? `${packageName.text}.*`,
        );
        const exported = own ? members.map(({ name }) => `${own.text}.${name.text}`) : [];
        names.set(document, [...declaredBy(document).keys(), ...imported, ...exported]);
    }
    return names.get(document)!;
}

export function declaresNothing(workspace: Workspace, cell: Cell): boolean {
    return namesOf(workspace, cell).length === 0;
}

/**
 * The anonymous cells that nothing can reach any more, now that the last cell has come. Such a cell never runs again,
 * so it is of no use once later ones hide all its names and none that stays reads them.
 */
export function unreachableCells(workspace: Workspace, cells: readonly Cell[]): Cell[] {
    const last = cells[cells.length - 1];
    const hiding = namesOf(workspace, last).filter(
        (name) => name.includes('.') || workspace.cellsDeclaring(name).length > 1,
    );
    const hidden = hiding.map((name) =>
        cells.findLast((cell) => cell !== last && namesOf(workspace, cell).includes(name)),
    );

    const unreachable = new Set<Cell>();
    const isReachable = (cell: Cell): boolean => {
        const visible = new Set(namesOf(workspace, cell));
        for (
            let position = workspace.positionOf(cell.id)! + 1;
            visible.size > 0 && position < cells.length;
            position++
        ) {
            const later = cells[position];
            if (unreachable.has(later)) continue;
            if (workspace.documentsReadBy(later.id).some(({ id }) => id === cell.id)) return true;
            if (later.kind === 'anonymous') for (const name of namesOf(workspace, later)) visible.delete(name);
        }
        return visible.size > 0;
    };

    const suspects = [...new Set(hidden)];
    for (const cell of suspects) {
        if (cell?.kind !== 'anonymous' || unreachable.has(cell) || isReachable(cell)) continue;
        unreachable.add(cell);
        for (const { id } of workspace.documentsReadBy(cell.id)) suspects.push(cells[workspace.positionOf(id) ?? -1]);
    }
    return [...unreachable];
}
