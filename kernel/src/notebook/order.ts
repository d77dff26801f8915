// Where cells stand when no page says so.
import { declaredBy, type SourceDocument, type Workspace } from '@safe-ds-jupyter/language';
import type { Cell } from './cell';

/**
 * The order in which `cell` stands below the nearest later cell that declares a name it lacks, if there is one.
 * The cells between that depend on it move along, so that they keep their meaning.
 */
export function orderBelowSupplier(workspace: Workspace, cells: readonly Cell[], cell: Cell): Cell[] | undefined {
    const lacking = [...workspace.outsideNamesOf(cell.id)].filter(([, declaration]) => !declaration);
    const suppliers = new Set(lacking.flatMap(([name]) => workspace.cellsDeclaring(name)));
    if (suppliers.size === 0) return undefined;

    const moving = new Map([[cell.id, cell]]);
    for (let position = cells.indexOf(cell) + 1; position < cells.length; position++) {
        const later = cells[position];
        if (workspace.documentsReadBy(later.id).some(({ id }) => moving.has(id))) moving.set(later.id, later);
        else if (suppliers.has(later.id)) {
            const staying = cells.slice(0, position + 1).filter(({ id }) => !moving.has(id));
            return [...staying, ...moving.values(), ...cells.slice(position + 1)];
        }
    }
    return undefined;
}

interface Outline {
    /** A wildcard import counts as the name `package.*`. */
    readonly declares: readonly string[];
    readonly needs: readonly string[];
}

const outlines = new WeakMap<SourceDocument, Outline>();

function outlineOf(workspace: Workspace, { id }: Cell): Outline {
    const document = workspace.document(id)!;
    let outline = outlines.get(document);
    if (!outline) {
        const imported = document.module.imports.flatMap(
            ({ packageName, declarations }) =>
                declarations?.map(({ alias, target }) => (alias ?? target).text) ?? `${packageName.text}.*`,
        );
        outline = {
            declares: [...declaredBy(document).keys(), ...imported],
            needs: [...workspace.outsideNamesOf(id).keys()],
        };
        outlines.set(document, outline);
    }
    return outline;
}

/**
 * The anonymous cells that nothing can reach any more, now that the last cell has run. Such a cell never runs again,
 * so it is of no use once later ones hide all its names and none that stays reads them.
 */
export function unreachableCells(workspace: Workspace, cells: readonly Cell[]): Cell[] {
    const last = cells[cells.length - 1];
    const { declares } = outlineOf(workspace, last);
    if (declares.length === 0) return [last];
    if (declares.every((name) => !name.endsWith('*') && workspace.cellsDeclaring(name).length === 1)) return [];

    const unreachable: Cell[] = [];
    const hidden = new Set<string>();
    for (const cell of cells.toReversed()) {
        const outline = outlineOf(workspace, cell);
        if (cell.kind === 'anonymous' && outline.declares.every((name) => hidden.has(name))) {
            unreachable.push(cell);
            continue;
        }
        if (cell.kind === 'anonymous') for (const name of outline.declares) hidden.add(name);
        for (const name of outline.needs) hidden.delete(name);
        if (outline.needs.length === 0) continue;
        for (const { id } of workspace.documentsReadBy(cell.id)) {
            const supplier = cells[workspace.positionOf(id) ?? -1] as Cell | undefined;
            if (supplier)
                for (const name of outlineOf(workspace, supplier).declares) if (name.endsWith('*')) hidden.delete(name);
        }
    }
    return unreachable;
}
