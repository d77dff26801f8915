/** How `check` reports. */
import { linesOf, type Diagnostic, type Severity } from '@safe-ds-jupyter/language';
import { renderDiagnostic, type Source } from '../session';
import type { CodeFile, Part } from './code-file';
import { complain, counted, print } from './terminal';

export interface Finding {
    readonly part: Part;
    readonly diagnostic: Diagnostic;
}

export class Findings {
    readonly counts: Record<Severity, number> = { error: 0, warning: 0, info: 0 };
    fixes = 0;
    private files = 0;
    private readonly records: object[] = [];
    private readonly faults: { file: string; message: string }[] = [];

    constructor(private readonly isJson: boolean) {}

    get hasFaults(): boolean {
        return this.faults.length > 0;
    }

    addFile(file: CodeFile, findings: readonly Finding[], sourceOf: (documentId: string) => Source | undefined): void {
        this.files++;
        for (const { diagnostic } of findings) this.counts[diagnostic.severity]++;
        if (this.isJson) for (const finding of findings) this.records.push(recordOf(file, finding));
        else
            print(
                'stdout',
                findings.flatMap(({ part, diagnostic }) => [...renderDiagnostic(diagnostic, part, sourceOf), '']),
            );
    }

    /** A file that could not be checked. */
    addFault(file: string, message: string): void {
        this.faults.push({ file, message });
        complain(message);
    }

    finish(): void {
        const { files, fixes, counts, faults, records } = this;
        if (this.isJson) {
            const totals = { files, errors: counts.error, warnings: counts.warning, infos: counts.info, fixes };
            return print('stdout', [JSON.stringify({ ...totals, diagnostics: records, unchecked: faults }, null, 2)]);
        }
        const found = Object.entries(counts).flatMap(([severity, count]) =>
            count > 0 ? counted(count, severity) : [],
        );
        const fixed = fixes > 0 ? ` and fixed ${counted(fixes, 'problem')}` : '';
        if (files === 0) print('stdout', faults.length > 0 ? [] : ['There are no Safe-DS files to check.']);
        else print('stdout', [`Checked ${counted(files, 'file')}${fixed}: ${found.join(', ') || 'no problems'}.`]);
    }
}

/** Lines and columns count from 1, and the end is exclusive. */
function recordOf(file: CodeFile, { part, diagnostic }: Finding): object {
    const { code, severity, message, help, fix, range } = diagnostic;
    const [start, end] = [range.start, range.end].map((offset) => linesOf(part).positionAt(offset));
    return {
        file: file.path,
        cell: file.isNotebook ? Number(part.id) : null,
        line: start.line + 1,
        column: start.column + 1,
        endLine: end.line + 1,
        endColumn: end.column + 1,
        severity,
        code,
        message,
        help: help ?? null,
        fix: fix?.title ?? null,
    };
}
