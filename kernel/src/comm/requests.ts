import {
    definition,
    exportNotebook,
    format,
    hasSyntaxErrors,
    linesOf,
    rename,
    typeHints,
    Workspace,
} from '@safe-ds-jupyter/language';
import * as v from 'valibot';
import { cellDocumentId, cellsToRefresh, clientIdOf } from '../notebook';
import type { Cursor, Session } from '../session';
import { diagnosticsOf, hintOf, placeOf, rangeOf } from './cell-state';
import { methods, type Method, type Params, type Result, type Source } from './messages';

type Handlers = { [Name in Method]: (params: Params<Name>) => Result<Name> | Promise<Result<Name>> };

/** Answers what the extension asks. An error's message is for the user. */
export class Requests {
    private readonly handlers: Handlers = {
        check: (params) => this.check(params),
        complete: (params) => this.session.assistant.complete(this.cursorAt(params)),
        hover: async (params) => (await this.session.assistant.hover(this.cursorAt(params))) ?? null,
        signature: async (params) => {
            const help = await this.session.assistant.signature(this.cursorAt(params));
            return help ? { ...help, active: help.active ?? null } : null;
        },
        definition: (params) => {
            const { workspace, documentId, offset } = this.cursorAt(params);
            const location = definition(workspace, documentId, offset);
            return (location && placeOf(workspace, location)) ?? null;
        },
        rename: (params) => this.rename(params),
        format: ({ source }) => {
            const { workspace, documentId } = this.open(source);
            const document = workspace.document(documentId)!;
            return hasSyntaxErrors(document) ? null : format(document.text, document.kind);
        },
        inspect: (params) => this.inspect(params),
        rows: ({ handle, ...window }) => this.session.runner.ask('page', { value: handle, ...window }),
        profile: ({ handle, column }) => this.session.runner.ask('profile', { value: handle, column }),
        staleCells: () => {
            this.session.project.refresh();
            const cells = cellsToRefresh(this.session.notebook).filter(({ kind }) => kind === 'page');
            return cells.map(({ id }) => clientIdOf(id)!);
        },
        export: (params) => this.export(params),
    };

    constructor(
        private readonly session: Session,
        private readonly onComputed: (cell: string) => void,
    ) {}

    async answer<Name extends Method>(method: Name, params: unknown): Promise<Result<Name>> {
        return this.handlers[method](v.parse(methods[method].params, params));
    }

    private open(source: Source): Omit<Cursor, 'offset'> {
        const { project, notebook, workspace } = this.session;
        if ('path' in source) {
            project.openDraft(source.path, source.text);
            return { workspace: project.drafts, documentId: source.path };
        }
        const cell = notebook.cell(cellDocumentId(source.cell));
        if (!cell) throw new Error('This cell is no longer in the notebook.');
        notebook.statementsOf(cell);
        return { workspace, documentId: cell.id };
    }

    private cursorAt({ source, offset }: { source: Source; offset: number }): Cursor {
        return { ...this.open(source), offset };
    }

    private async check({ path, text }: Params<'check'>): Promise<Result<'check'>> {
        const diagnostics = await this.session.checkFile(path, text);
        const { workspace } = this.open({ path, text });
        const hints = typeHints(workspace, path).map((hint) => hintOf(hint));
        return { diagnostics: diagnosticsOf(workspace, diagnostics), hints };
    }

    private async rename({ source, offset, name }: Params<'rename'>): Promise<Result<'rename'>> {
        if ('path' in source) await this.session.project.searchForDraft(source.path, source.text);
        const { workspace, documentId } = this.open(source);
        const renaming = rename(workspace, documentId, offset, name);
        if ('refusal' in renaming) throw new Error(renaming.refusal);
        return renaming.changes.flatMap(({ documentId: id, edits }) => {
            const change = { edits: edits.map((edit) => ({ ...rangeOf(edit), text: edit.text })) };
            if (id === documentId) return { source, ...change };
            const cell = this.session.notebook.cell(id);
            if (!cell) throw new Error(`The name also occurs in ${id}. Rename it there and here by hand.`);
            // What a console has run cannot be edited.
            return cell.kind === 'page' ? { source: { cell: clientIdOf(id)! }, ...change } : [];
        });
    }

    private async inspect({ cell, name }: Params<'inspect'>): Promise<Result<'inspect'>> {
        const { runner } = this.session;
        const outcome = await this.session.compute(cell, name);
        this.onComputed(cell);
        if ('problem' in outcome) {
            return { kind: 'error', message: outcome.problem.message, traceback: outcome.problem.traceback };
        }
        const { value } = outcome;
        if (runner.kept.get(value.key)?.summaries[value.index].kind === 'table') {
            return { kind: 'table', handle: value, outline: await runner.ask('outline', { value }) };
        }
        return { kind: 'value', handle: value, data: await runner.ask('render', { value }) };
    }

    /** The cells are given with the request, so that they get a workspace of their own. */
    private async export({ to, name, cells }: Params<'export'>): Promise<Result<'export'>> {
        const { project, workspace: saved } = this.session;
        await project.search();
        const workspace = new Workspace(saved.library);
        for (const id of saved.fileIds()) workspace.setFile(id, saved.document(id)!.text);
        const numbered = cells.map((cell, position) => ({ ...cell, id: `cell ${position + 1}` }));
        workspace.setCells(numbered.filter(({ kind }) => kind === 'code'));

        const exported = exportNotebook(workspace, numbered, to, name);
        if ('text' in exported) return { text: exported.text, reports: exported.notes };
        const [{ documentId, diagnostic }] = exported.errors;
        const { line } = linesOf(workspace.document(documentId)!).positionAt(diagnostic.range.start);
        throw new Error(`Mend the error in ${documentId}, line ${line + 1}, first. ${diagnostic.message}`);
    }
}
