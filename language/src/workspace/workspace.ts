import { Binder, Documents, isFreeName } from '../binding';
import type { Library, SourceText } from '../binding';
import { factsOf, findingsIn } from '../data';
import type { FileFacts, FileRequest, ValueFacts } from '../data';
import { checkDocument } from '../rules';
import { createChecker, query } from '../semantics';
import type { Checker } from '../semantics';
import { documentKindOf, parse, walk } from '../syntax';
import type { Declaration, Diagnostic, Module, Node, Placeholder, SourceDocument } from '../syntax';

const diagnosticsOf = query((checker, module: Module): readonly Diagnostic[] =>
    checkDocument(checker, checker.binder.documentOf(module)),
);

/** The names that a document does not declare itself, and the other documents that provide them. */
const outsideOf = query(({ binder }, module: Module) => {
    const names = new Map<string, Declaration | undefined>();
    const sources = new Set<SourceDocument>();
    const note = (node: Node | undefined): void => {
        if (node && node.module !== module && !binder.isLibrary(node)) sources.add(binder.documentOf(node));
    };
    walk(module, (node) => {
        if (node.kind === 'ImportedDeclaration') note(binder.resolveImport(node));
        if (!isFreeName(node) || node.target.text === '') return;
        const [declaration, line] = binder.trace(node);
        if (declaration?.module !== module) names.set(node.target.text, declaration);
        note(declaration);
        note(line);
    });
    return { names, sources: [...sources] };
});

/**
 * The library, the files of a project and the cells of a notebook, with all that is known about them.
 * An edit drops the caches of the edited document and of those that read from it; all work is done on demand.
 */
export class Workspace {
    readonly checker: Checker;
    private readonly all: Documents;

    constructor(readonly library: Library) {
        this.all = new Documents(library);
        this.checker = createChecker(new Binder(this.all));
    }

    /** The extension of `id` tells what kind of file it is. */
    setFile(id: string, text: string): void {
        if (this.all.file(id)?.text !== text) this.all.setFile(id, parse(id, text, documentKindOf(id)));
    }

    removeFile(id: string): void {
        if (this.all.file(id)) this.all.setFile(id, undefined);
    }

    fileIds(): string[] {
        return this.all.allFiles().map(({ id }) => id);
    }

    /** Sets all cells in page order. A cell whose text is unchanged keeps its document. */
    setCells(cells: readonly SourceText[]): void {
        const texts = new Map(cells.map(({ id, text }) => [id, text]));
        const before = this.all.cells.all();
        const after = [...texts].map(([id, text]) => this.cellWith(id, text));
        const shorter = Math.min(before.length, after.length);
        let [head, tail] = [0, 0];
        while (head < shorter && before[head] === after[head]) head++;
        while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
        if (head === before.length && head === after.length) return;
        this.all.spliceCells(head, before.length - head - tail, after.slice(head, after.length - tail));
    }

    /** Edits a cell in its place, or appends a new one. */
    setCell(id: string, text: string): void {
        const { cells } = this.all;
        const [old, cell] = [cells.get(id), this.cellWith(id, text)];
        if (cell !== old) this.all.spliceCells(cells.positionOf(id) ?? cells.all().length, old ? 1 : 0, [cell]);
    }

    removeCell(id: string): void {
        const position = this.positionOf(id);
        if (position !== undefined) this.all.spliceCells(position, 1, []);
    }

    positionOf(cellId: string): number | undefined {
        return this.all.cells.positionOf(cellId);
    }

    /** The cells that declare or import the name, in page order. */
    cellsDeclaring(name: string): string[] {
        return this.all.cells.providing(name).map(({ id }) => id);
    }

    /** A cell, a file, or a file of the library. */
    document(id: string): SourceDocument | undefined {
        return this.all.cells.get(id) ?? this.all.file(id) ?? this.library.document(id);
    }

    /** The files, then the cells. */
    documents(): SourceDocument[] {
        return [...this.all.allFiles(), ...this.all.cells.all()];
    }

    /** The same array until an edit affects the document. */
    diagnostics(id: string): readonly Diagnostic[] {
        return diagnosticsOf(this.checker, this.moduleOf(id));
    }

    /** Every name that the document uses and does not declare, with what it refers to, if anything. */
    outsideNamesOf(id: string): ReadonlyMap<string, Declaration | undefined> {
        return outsideOf(this.checker, this.moduleOf(id)).names;
    }

    /** The cells and files whose declarations or imports the document uses directly. */
    documentsReadBy(id: string): readonly SourceDocument[] {
        return outsideOf(this.checker, this.moduleOf(id)).sources;
    }

    /** The files that must be looked at before the data checks of the document are complete. */
    wantedFiles(id: string): FileRequest[] {
        findingsIn(this.checker, this.moduleOf(id));
        return factsOf(this.checker).wantedFiles();
    }

    /** Without facts, forgets the file, so that it is wanted again. */
    setFileFacts(request: FileRequest, facts: FileFacts | undefined): void {
        factsOf(this.checker).setFile(request, facts);
    }

    /** What a placeholder really holds. For the cells that read it, this replaces what was predicted. */
    setValueFacts(placeholder: Placeholder, facts: ValueFacts | undefined): void {
        factsOf(this.checker).setValue(placeholder, facts);
    }

    private cellWith(id: string, text: string): SourceDocument {
        const current = this.all.cells.get(id);
        return current?.text === text ? current : parse(id, text, 'cell');
    }

    private moduleOf(id: string): Module {
        const document = this.document(id);
        if (!document) throw new Error(`The workspace has no document "${id}".`);
        return document.module;
    }
}
