import { enclosing, walk } from '../syntax';
import type {
    AnnotationCall,
    Declaration,
    Import,
    ImportedDeclaration,
    ModuleMember,
    NamedType,
    Node,
    Placeholder,
    Reference,
    SourceDocument,
    Statement,
} from '../syntax';
import { newSlot, type Caches } from './caches';
import { fits, packageOf } from './declarations';
import type { Meaning, Sought } from './declarations';
import { CELLS_ABOVE, topicBelow } from './documents';
import type { Documents } from './documents';
import { CORE_PACKAGE, ownDeclaration, Surroundings } from './globals';
import type { Found } from './globals';
import { localNames, lookUpLocal, membersIn, placeholderNames } from './locals';

/** A name that is found by scopes alone, without any type. */
type FreeName = Reference | NamedType | AnnotationCall;

/** Calling a value may load a file of the library; the keys alone cost nothing. */
export type LazyNames = Map<string, () => Declaration | undefined>;

const MEANINGS = { Reference: 'value', NamedType: 'type', AnnotationCall: 'annotation' } as const;
const RESOLVED = newSlot();
const READ_PLACEHOLDERS = newSlot();

export function isFreeName(node: Node): node is FreeName {
    if (node.kind !== 'Reference' && node.kind !== 'NamedType') return node.kind === 'AnnotationCall';
    const { parent } = node;
    return !((parent?.kind === 'MemberAccess' || parent?.kind === 'MemberType') && parent.member === node);
}

function soughtAt(node: Node, meaning: Meaning): Sought {
    return meaning === 'value' && enclosing(node, 'Segment') ? 'value in segment' : meaning;
}

/** Scopes, imports and packages. Whatever a document learns here of another is recorded as its dependency. */
export class Binder {
    readonly caches: Caches;

    constructor(readonly documents: Documents) {
        this.caches = documents.caches;
    }

    documentOf(node: Node): SourceDocument {
        return this.caches.documentOf(node);
    }

    isLibrary(node: Node): boolean {
        return this.documents.library.documentOf(node.module) !== undefined;
    }

    coreDeclaration(name: string): ModuleMember | undefined {
        const members = this.documents.library.packages.named(name);
        return members.find((member) => member.packageName === CORE_PACKAGE)?.declaration();
    }

    resolve(name: FreeName): Declaration | undefined {
        return this.trace(name)[0];
    }

    /** The declaration, and the import that brought it into scope, which may stand in a cell above. */
    trace(name: FreeName): Found {
        const table = this.caches.tableOf<Found>(RESOLVED, name);
        return (table[name.ordinal] ??= this.find(name, name.target.text, MEANINGS[name.kind], name.start));
    }

    resolveImport(imported: ImportedDeclaration): ModuleMember | undefined {
        const packageName = (imported.parent as Import).packageName.text;
        const name = imported.target.text;
        return this.ask(imported, name, `import ${packageName} ${name}`, (around) => [
            around.exportedBy(packageName, name, 'value'),
        ])[0];
    }

    /** What `name` would mean at `node`. In a block or a module, `offset` tells which placeholders exist already. */
    lookUp(node: Node, name: string, meaning: Meaning, offset = node.start): Declaration | undefined {
        return this.find(node, name, meaning, offset)[0];
    }

    /** What `name` would mean if the document neither declared nor imported it. */
    lookUpOutside({ module }: SourceDocument, name: string, meaning: Meaning): Declaration | undefined {
        return this.ask(module, name, `outside ${meaning} ${name}`, (around) => around.unimported(name, meaning))[0];
    }

    /** In the nearest cell below that declares the name. */
    declarationBelow(cell: SourceDocument, name: string): Declaration | undefined {
        const { cells } = this.documents;
        return this.caches.observe(cell.module, topicBelow(name), topicBelow(name), () => {
            for (const other of cells.below(cell, name)) {
                const declaration = ownDeclaration(other, name, 'value', Infinity);
                if (declaration) return [declaration];
            }
            return [];
        })[0];
    }

    otherFilesOfPackage({ module }: SourceDocument): SourceDocument[] {
        const isSibling = (other: Node): boolean => other !== module && packageOf(other) === packageOf(module);
        const siblings = this.caches.observe(module, 'files', 'other files', () =>
            this.documents.allFiles().flatMap((file) => (isSibling(file.module) ? [file.module] : [])),
        );
        return siblings.map((sibling) => this.documentOf(sibling));
    }

    /** Nearest first. */
    namesInScope(node: Node, meaning: Meaning, offset = node.start): LazyNames {
        const sought = soughtAt(node, meaning);
        const document = this.documentOf(node);
        const own = [...placeholderNames(node.module, offset), ...membersIn(node.module).keys()];
        const names = [
            ...localNames(node, sought, offset),
            ...own.filter((name) => ownDeclaration(document, name, sought, offset)),
            ...this.ask(node, CELLS_ABOVE, `names ${sought}`, (around) => around.names(sought)),
        ];
        return new Map(names.filter(Boolean).map((name) => [name, () => this.lookUp(node, name, meaning, offset)]));
    }

    /** Without `from`, the packages of the library and the files; the answer is then not recorded. */
    packageNames(from?: Node): readonly string[] {
        if (from) return this.ask(from, CELLS_ABOVE, 'packages', (around) => around.packageNames());
        const { library, filePackages } = this.documents;
        return [...new Set([...library.packages.packageNames, ...filePackages.packageNames])];
    }

    hasPackage(from: Node, packageName: string): boolean {
        const isKnown = (around: Surroundings): [boolean] => [around.packageNames().includes(packageName)];
        return this.ask(from, CELLS_ABOVE, `has ${packageName}`, isKnown)[0];
    }

    /** What `from` could import. */
    namesInPackage(from: Node, packageName: string): LazyNames {
        const names = this.ask(from, CELLS_ABOVE, `names in ${packageName}`, (around) =>
            around.namesIn(packageName, 'value'),
        );
        const exported = (name: string): Declaration | undefined =>
            this.ask(from, name, `import ${packageName} ${name}`, (around) => [
                around.exportedBy(packageName, name, 'value'),
            ])[0];
        return new Map(names.map((name) => [name, () => exported(name)]));
    }

    /** All of them, whatever their visibility. */
    declarationsInPackage(from: Node, packageName: string, name: string): readonly ModuleMember[] {
        return this.ask(from, name, `all ${packageName} ${name}`, (around) =>
            around.named(name).flatMap((member) => (member.packageName === packageName ? [member.declaration()] : [])),
        );
    }

    packagesExporting(from: Node, name: string): readonly string[] {
        return this.ask(from, name, `exporting ${name}`, (around) => [
            ...new Set(around.visible(around.named(name), 'value').map((member) => member.packageName)),
        ]);
    }

    /** Those declared outside the statement, captured ones included, in the order of their first use. */
    placeholdersReadBy(statement: Statement): readonly Placeholder[] {
        const table = this.caches.tableOf<Placeholder[]>(READ_PLACEHOLDERS, statement);
        const known = table[statement.ordinal];
        if (known) return known;
        const read = new Set<Placeholder>();
        walk(statement.expression, (node) => {
            const target = node.kind === 'Reference' && isFreeName(node) ? this.resolve(node) : undefined;
            if (target?.kind !== 'Placeholder') return;
            if (target.module !== statement.module || target.start < statement.start) read.add(target);
        });
        return (table[statement.ordinal] = [...read]);
    }

    private find(node: Node, name: string, meaning: Meaning, offset: number): Found {
        if (name === '') return [];
        const sought = soughtAt(node, meaning);
        const near =
            lookUpLocal(node, name, sought, offset) ??
            this.irreplaceable(name, sought) ??
            ownDeclaration(this.documentOf(node), name, sought, offset);
        if (near) return [near];
        const found = this.ask(node, name, `${sought} ${name}`, (around) => around.find(name, sought));
        // A pipeline of a cell hides nothing, but naming it is a different mistake from naming nothing.
        const pipeline = meaning === 'value' ? membersIn(node.module).get(name)?.[0] : undefined;
        return found.length === 0 && pipeline ? [pipeline] : found;
    }

    /** A program may have a `print` of its own, so the functions of the core package can be hidden. */
    private irreplaceable(name: string, sought: Sought): ModuleMember | undefined {
        const core = this.coreDeclaration(name);
        return core && core.kind !== 'Fun' && !core.visibility && fits(core.kind, sought) ? core : undefined;
    }

    private ask<Answer extends readonly unknown[]>(
        from: Node,
        topic: string,
        question: string,
        answer: (around: Surroundings) => Answer,
    ): Answer {
        const viewer = this.documentOf(from);
        return this.caches.observe(from, topic, question, () => answer(new Surroundings(this.documents, viewer)));
    }
}
