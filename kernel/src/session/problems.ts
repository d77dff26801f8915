// What to tell the user when a run is refused, warns or fails.
import {
    enclosing,
    linesOf,
    nodeAt,
    type Diagnostic,
    type Range,
    type SourceDocument,
} from '@safe-ds-jupyter/language';
import {
    placeholdersOf,
    walkInputs,
    type Cell,
    type Notebook,
    type Obstacle,
    type OutdatedRead,
    type StaleWrite,
    type PlannedStep,
    type Statement,
} from '../notebook';
import type { Failure, Frame } from '../runner';
import {
    renderDiagnostic,
    renderHeading,
    renderLine,
    renderPlace,
    renderRemark,
    type Problem,
    type Source,
} from './report';

/** Beyond these, a reader gains nothing from more. */
const MAX_DIAGNOSTICS = 10;
const MAX_FRAMES = 12;
const MAX_NAMES = 6;
const MAX_FILE_FAULTS = 3;

export type Subject = 'This cell' | 'This placeholder';

export const INTERRUPTED: Problem = problem('KeyboardInterrupt', 'The cell was interrupted.', []);

function problem(name: string, message: string, details: string[]): Problem {
    return { name, message, traceback: [renderHeading('error', undefined, message), ...details] };
}

export function unknownPlaceholder(name: string): Problem {
    return problem('name/unresolved', `There is no placeholder \`${name}\`.`, []);
}

export class Problems {
    constructor(
        private readonly notebook: Notebook,
        /** Why files beside the notebook cannot be imported. */
        private readonly fileFaults: ReadonlyMap<string, string>,
    ) {}

    sourceOf = (documentId: string): Source | undefined => {
        const document = this.notebook.workspace.document(documentId);
        return document && this.sourceFor(document);
    };

    /** `cell` is the one that was to run, or that declares the placeholder. */
    ofObstacle(obstacle: Obstacle, cell: Cell, subject: Subject): Problem {
        if (obstacle.kind === 'effect') {
            const { placeholder, statement } = obstacle.input;
            const source = this.sourceFor(statement.documents[0]);
            const message = `${subject} needs the value of \`${placeholder.name.text}\`, but its statement has an effect and so runs only when ${source.name} does.`;
            return problem('notebook/effect-needed', message, [
                ...renderPlace(source, statement.node, 'error'),
                renderRemark('help', `Run ${source.name} first.`),
            ]);
        }

        const parts = obstacle.faults.map(({ document, errors, need }): Problem => {
            const lines = [...this.ofDiagnostics(document, errors), ...this.fileNotes(errors)];
            if (document.id === cell.id) return { name: errors[0].code, message: errors[0].message, traceback: lines };
            const { name } = this.sourceFor(document);
            const message = `${subject} depends on ${name}${need ? ` for \`${need}\`` : ''}, but ${name} is broken.`;
            return problem('notebook/broken-dependency', message, ['', ...lines]);
        });
        return { ...parts[0], traceback: joined(parts.map(({ traceback }) => traceback)) };
    }

    ofDiagnostics(document: SourceDocument, diagnostics: readonly Diagnostic[]): string[] {
        const source = this.sourceFor(document);
        const blocks = diagnostics
            .slice(0, MAX_DIAGNOSTICS)
            .map((each) => renderDiagnostic(each, source, this.sourceOf));
        const rest = diagnostics.length - blocks.length;
        if (rest > 0) blocks.push([renderRemark('note', `There ${rest === 1 ? 'is' : 'are'} ${rest} more.`)]);
        return joined(blocks);
    }

    ofFailure({ statement, isOwn }: PlannedStep, { kind, name, message, frames }: Failure): Problem {
        const details = this.placesOf(statement, frames, 'error');
        if (name === 'StubMismatchError') details.push(...this.blamedStub(statement, frames));
        if (!isOwn)
            details.push(
                renderRemark('note', `This happened while computing ${namesOf([statement])}, which was needed first.`),
            );
        if (kind === 'error') details.push(...this.unwrittenFile(statement));
        return problem(name, message, details);
    }

    ofWarning(statement: Statement, message: string, frames: readonly Frame[]): string[] {
        return [renderHeading('warning', undefined, message), ...this.placesOf(statement, frames, 'warning')];
    }

    ofOutdatedRead({ reader, paths }: OutdatedRead): string[] {
        const { name } = this.sourceFor(reader.documents[0]);
        const files = listOf(paths.map((path) => `"${path}"`));
        const [has, it] = paths.length === 1 ? ['has', 'it'] : ['have', 'them'];
        return [
            renderHeading(
                'warning',
                undefined,
                `${files} ${has} changed since ${name} read ${it}. This run uses the earlier content.`,
            ),
            renderRemark('help', `Run ${name} again to read ${it} anew.`),
        ];
    }

    ofStaleWrite({ writer, path }: StaleWrite): string[] {
        const { name } = this.sourceFor(writer.documents[0]);
        return [
            renderHeading(
                'warning',
                undefined,
                `"${path}" is written by ${name}, which is stale. This run uses the earlier content.`,
            ),
            renderRemark('help', `Run ${name} first, or run all stale cells.`),
        ];
    }

    private sourceFor({ id, kind, text }: SourceDocument): Source {
        if (kind !== 'cell') return { name: id, text };
        const cell = this.notebook.cell(id);
        const name = cell ? (cell.name ?? `code cell ${this.notebook.positionOf(cell)! + 1}`) : 'a deleted cell';
        return { name, text };
    }

    /** A package that seems not to exist may be in a file that could not be read. */
    private fileNotes(errors: readonly Diagnostic[]): string[] {
        if (!errors.some(({ code }) => code.startsWith('import/'))) return [];
        const faults = [...this.fileFaults].slice(0, MAX_FILE_FAULTS);
        return faults.map(([path, fault]) =>
            renderRemark('note', `Nothing can be imported from ${path}: it ${fault}.`),
        );
    }

    /** From the statement inwards. Of several frames on one line, the innermost stands for all. */
    private placesOf(statement: Statement, frames: readonly Frame[], severity: 'error' | 'warning'): string[] {
        const places: { line: string; lines: string[] }[] = [];
        const add = (line: string, lines: string[]): void => {
            if (places.at(-1)?.line === line) places.pop();
            places.push({ line, lines });
        };
        const addRange = (document: SourceDocument, range: Range): void => {
            const lines = renderPlace(this.sourceFor(document), range, severity, contextOf(document, range));
            add(`${document.id} ${linesOf(document).positionAt(range.start).line}`, lines);
        };

        for (const frame of frames) {
            if (frame.kind === 'python') {
                const context = frame.function.startsWith('<') ? undefined : `in \`${frame.function}\``;
                add(`${frame.path} ${frame.line}`, renderLine(frame.path, frame.line, frame.text, context));
                continue;
            }
            const owner = ownerOf(statement, frame.key);
            const origin = owner?.unit.originOf(frame);
            const document = owner?.documents.find(({ id }) => id === origin?.documentId);
            if (origin && document) addRange(document, origin.range);
        }
        if (!frames.some((frame) => frame.kind === 'generated')) {
            const inner = places.splice(0);
            addRange(statement.documents[0], statement.node.expression);
            places.push(...inner);
        }
        const skipped = places.splice(1, places.length - MAX_FRAMES).length;
        return places.flatMap(({ lines }, position) =>
            position === 1 && skipped > 0 ? [`  … ${skipped} more calls`, ...lines] : lines,
        );
    }

    private blamedStub(statement: Statement, frames: readonly Frame[]): string[] {
        const frame = frames.findLast((each) => each.kind === 'generated');
        const owner = frame && ownerOf(statement, frame.key);
        const stub = frame && owner?.unit.originOf(frame)?.stub;
        const source = stub && this.sourceOf(stub.documentId);
        return source
            ? [renderRemark('note', 'The stub declares it here.'), ...renderPlace(source, stub.range, 'info')]
            : [];
    }

    /** An effect never runs for another cell, so that a file which a cell above writes may not exist yet. */
    private unwrittenFile(reader: Statement): string[] {
        const missing = [...(reader.pin?.files ?? [])].flatMap(([path, stamp]) => (stamp === '' ? path : []));
        if (missing.length === 0) return [];
        for (const cell of this.notebook.cells.slice(0, this.notebook.positionOf(reader.cell) ?? 0).reverse()) {
            const writer = this.notebook
                .statementsOf(cell)
                .find(({ writes }) => writes.some((path) => missing.includes(path)));
            if (!writer) continue;
            return [
                renderRemark('help', `Run ${this.sourceFor(writer.documents[0]).name} first, which writes this file.`),
            ];
        }
        return [];
    }
}

export function computedNotice(statements: readonly Statement[]): string {
    return `Computed ${namesOf(statements)} first.`;
}

/** A lambda's code belongs to the statement that made it, which may lie far above the one that calls it. */
function ownerOf(statement: Statement, key: string): Statement | undefined {
    let owner = statement.key === key ? statement : undefined;
    walkInputs(statement.inputs, (input) => {
        if (input.statement.key === key) owner ??= input.statement;
        return !owner;
    });
    return owner;
}

function contextOf({ module }: SourceDocument, { start }: Range): string | undefined {
    const node = nodeAt(module, start);
    const segment = node && enclosing(node, 'Segment');
    return segment && `in segment \`${segment.name.text}\``;
}

function namesOf(statements: readonly Statement[]): string {
    const names = statements.flatMap(placeholdersOf).map(({ placeholder }) => `\`${placeholder.name.text}\``);
    return listOf([...new Set(names)]);
}

function joined(blocks: readonly string[][]): string[] {
    return blocks.flatMap((block, position) => (position > 0 ? ['', ...block] : block));
}

function listOf(items: readonly string[]): string {
    const shown =
        items.length > MAX_NAMES ? [...items.slice(0, MAX_NAMES - 1), `${items.length - MAX_NAMES + 1} more`] : items;
    return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}
