import {
    ancestors,
    complete,
    documentationOf,
    hover,
    isDeclaration,
    pythonModuleOf,
    pythonNameOf,
    signatureHelp,
    spellString,
    type Declaration,
    type Range,
    type Workspace,
} from '@safe-ds-jupyter/language';
import type { Runner } from '../runner';

/** An answer to a keystroke goes without what the runner has not said by then, as while it imports a library. */
const PATIENCE_MS = 3000;

/** A place in a document of a workspace. Each method reads the workspace before it first waits. */
export interface Cursor {
    workspace: Workspace;
    documentId: string;
    offset: number;
}

export interface Completions {
    range: Range;
    items: { label: string; text: string; kind: string; detail: string }[];
}

/** The compiler's editor services, with what only Python knows: the library's docs and the names of files. */
export class Assistant {
    private readonly docstrings = new Map<Declaration, string>();

    constructor(private readonly runner: Runner) {}

    async complete({ workspace, documentId, offset }: Cursor): Promise<Completions> {
        const { range, items, folder } = complete(workspace, documentId, offset);
        if (folder === undefined) return { range, items: [...items] };
        const typed = workspace.document(documentId)!.text.slice(range.start, offset).toLowerCase();
        const entries = await patiently(this.runner.ask('listFolder', { path: folder || '.' }));
        const paths = (entries ?? [])
            .filter(({ name }) => name.toLowerCase().startsWith(typed))
            .map(({ name, isFolder }) => {
                const label = isFolder ? `${name}/` : name;
                return { label, text: spellString(label).slice(1, -1), kind: isFolder ? 'folder' : 'file', detail: '' };
            });
        return { range, items: [...items, ...paths] };
    }

    async hover({ workspace, documentId, offset }: Cursor): Promise<{ range: Range; markdown: string } | undefined> {
        const found = hover(workspace, documentId, offset);
        return found && { range: found.range, markdown: await this.withDocs(workspace, found) };
    }

    async signature({
        workspace,
        documentId,
        offset,
    }: Cursor): Promise<{ label: string; active: Range | undefined; markdown: string } | undefined> {
        const found = signatureHelp(workspace, documentId, offset);
        return found && { label: found.label, active: found.active, markdown: await this.withDocs(workspace, found) };
    }

    /** Only the library is asked: to read the docstring of a user's function, Python would have to run its module. */
    private async withDocs(
        { checker }: Workspace,
        { markdown, declaration }: { markdown: string; declaration: Declaration | undefined },
    ): Promise<string> {
        if (!declaration || !DOCUMENTED_KINDS.has(declaration.kind) || !checker.binder.isLibrary(declaration))
            return markdown;
        if (documentationOf(checker.binder.documentOf(declaration), declaration)) return markdown;
        if (!this.docstrings.has(declaration)) {
            const path = [declaration, ...ancestors(declaration)].filter(isDeclaration).reverse();
            const name = path.map((each) => pythonNameOf(checker, each)).join('.');
            const answer = await patiently(
                this.runner.ask('docstring', { module: pythonModuleOf(checker, declaration), name }),
            );
            if (answer !== undefined) this.docstrings.set(declaration, answer ?? '');
        }
        return [markdown, this.docstrings.get(declaration)].filter(Boolean).join('\n\n');
    }
}

const DOCUMENTED_KINDS = new Set<Declaration['kind']>(['Class', 'Enum', 'EnumVariant', 'Fun', 'Attribute']);

function patiently<Answer>(question: Promise<Answer>): Promise<Answer | undefined> {
    return new Promise((resolve) => {
        const timer = setTimeout(resolve, PATIENCE_MS, undefined);
        void question.then(resolve, () => resolve(undefined)).finally(() => clearTimeout(timer));
    });
}
