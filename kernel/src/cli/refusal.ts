/** The errors that keep `run` and `export` from their work. */
import { errorsInCode, type ExportError } from '@safe-ds-jupyter/language';
import { renderDiagnostic } from '../session';
import type { CodeFile } from './code-file';
import type { Placed } from './sessions';
import { complain, print } from './terminal';

/** A `.sds` file runs as one cell, which allows more. So that `check` agrees, it is first held to the rules of files. */
export async function errorsAsFile(file: CodeFile, { session: { project }, id }: Placed): Promise<ExportError[]> {
    if (file.isNotebook) return [];
    await project.sources.search();
    project.openDraft(id, file.parts[0].text);
    return errorsInCode(project.drafts, [project.drafts.document(id)!]);
}

/** `action` is a participle, such as `exported`. */
export function refuse({ path }: CodeFile, action: string, errors: readonly ExportError[], { sourceOf }: Placed): void {
    for (const { documentId, diagnostic } of errors) {
        print('stderr', [...renderDiagnostic(diagnostic, sourceOf(documentId)!, sourceOf), '']);
    }
    complain(`${path} is not ${action}, as it has errors.`);
}
