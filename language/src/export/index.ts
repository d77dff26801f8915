export { errorsInCode, exportNotebook } from './export-notebook';
export type { CellContent, Exported, ExportError, NotebookCell } from './notebook';
export { fileToCells } from './to-notebook';
