// The metadata of a cell says what its output came from, so that a later kernel can tell whether that is stale.
import type { ICellModel, ICodeCellModel } from '@jupyterlab/cells';
import type { Origin } from '@safe-ds-jupyter/kernel/messages';

const KEY = 'safe-ds-origin';

/** Nothing for a cell that was cleared. The kernel checks the shape. */
export function storedOrigin(model: ICellModel): Origin | undefined {
    const { executionCount, outputs } = model as ICodeCellModel;
    return executionCount || outputs.length > 0 ? model.getMetadata(KEY) : undefined;
}

export function storeOrigin(model: ICellModel, origin: Origin | undefined): void {
    if (origin) model.setMetadata(KEY, origin);
    else model.deleteMetadata(KEY);
}
