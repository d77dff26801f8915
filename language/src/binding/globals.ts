import type { Declaration, Import, ModuleMember, SourceDocument } from '../syntax';
import { ANY_NAME, PACKAGE_LINE } from './cells';
import { fits, packageOf } from './declarations';
import type { Sought } from './declarations';
import type { Documents } from './documents';
import { isDeclaredBefore, membersIn, placeholderNames, placeholdersIn } from './locals';
import { isVisibleFrom, needsNoImport, packageMembersOf } from './packages';
import type { PackageIndex, PackageMember } from './packages';

export const CORE_PACKAGE = 'safeds.lang';

/** A declaration, and the import that brought it into scope. */
export type Found = readonly [Declaration?, Import?];

/** What a document itself declares outside any block, seen from `offset`. */
export function ownDeclaration(
    { module, kind }: SourceDocument,
    name: string,
    sought: Sought,
    offset: number,
): Declaration | undefined {
    const isCell = kind === 'cell';
    const members = membersIn(module).get(name);
    const member = members?.find((item) => fits(item.kind, sought) && !(isCell && item.kind === 'Pipeline'));
    if (member || !isCell || !fits('Placeholder', sought)) return member;
    const placeholders = placeholdersIn(module).get(name);
    return placeholders?.filter((placeholder) => isDeclaredBefore(placeholder, offset)).at(-1);
}

/** What one document sees of the others, as they are now. Nothing here is cached. */
export class Surroundings {
    private readonly packageName: string;

    constructor(
        private readonly documents: Documents,
        private readonly viewer: SourceDocument,
    ) {
        this.packageName = packageOf(viewer.module);
    }

    /** Through the imports, then as `unimported` does. */
    find(name: string, sought: Sought): Found {
        return this.imported(name, sought) ?? this.unimported(name, sought);
    }

    /** In the cells above, then in the own package, then in `safeds.*`. */
    unimported(name: string, sought: Sought): Found {
        for (const cell of this.cellsAbove(name, ANY_NAME)) {
            const own = ownDeclaration(cell, name, sought, Infinity);
            const found = own ? ([own] as const) : new Surroundings(this.documents, cell).imported(name, sought);
            if (found) return found;
        }
        const candidates = this.visible(this.named(name), sought);
        const member =
            candidates.find(({ packageName }) => packageName === this.packageName) ??
            candidates.find(({ packageName }) => needsNoImport(packageName));
        return member ? [member.declaration()] : [];
    }

    exportedBy(packageName: string, name: string, sought: Sought): ModuleMember | undefined {
        const candidates = this.visible(this.named(name), sought);
        return candidates.find((member) => member.packageName === packageName)?.declaration();
    }

    /** In every package, whatever their visibility. */
    named(name: string): PackageMember[] {
        const ofCells = this.membersOfCells().filter((member) => member.name === name);
        return [...ofCells, ...this.indexes().flatMap((index) => index.named(name))];
    }

    namesIn(packageName: string, sought: Sought): string[] {
        const ofCells = this.membersOfCells().filter((member) => member.packageName === packageName);
        const members = [...ofCells, ...this.indexes().flatMap((index) => index.inPackage(packageName))];
        return this.visible(members, sought).map((member) => member.name);
    }

    packageNames(): string[] {
        const ofCells = [...this.cellsAbove(PACKAGE_LINE)].map((cell) => packageOf(cell.module));
        return [...new Set([...ofCells, ...this.indexes().flatMap((index) => index.packageNames)])];
    }

    /** Every name that `find` finds, nearest first. */
    names(sought: Sought): string[] {
        const { cells } = this.documents;
        const above = this.viewer.kind === 'cell' ? cells.all().slice(0, cells.positionOf(this.viewer.id)) : [];
        const ofCells = above.reverse().flatMap((cell) => {
            const declared = [...placeholderNames(cell.module, Infinity), ...membersIn(cell.module).keys()];
            const own = declared.filter((name) => ownDeclaration(cell, name, sought, Infinity));
            return [...own, ...new Surroundings(this.documents, cell).importedNames(sought)];
        });
        const packages = [this.packageName, ...this.packageNames().filter(needsNoImport)];
        const ofPackages = packages.flatMap((packageName) => this.namesIn(packageName, sought));
        return [...new Set([...this.importedNames(sought), ...ofCells, ...ofPackages])];
    }

    visible(members: readonly PackageMember[], sought: Sought): PackageMember[] {
        return members.filter((member) => fits(member.kind, sought) && isVisibleFrom(this.packageName, member));
    }

    private imported(name: string, sought: Sought): Found | undefined {
        for (const line of this.viewer.module.imports) {
            const matching = line.declarations?.filter(({ target, alias }) => (alias ?? target).text === name);
            for (const original of matching?.map(({ target }) => target.text) ?? [name]) {
                const declaration = this.exportedBy(line.packageName.text, original, sought);
                if (declaration) return [declaration, line];
            }
        }
        return undefined;
    }

    private importedNames(sought: Sought): string[] {
        return this.viewer.module.imports.flatMap(({ packageName, declarations }) => {
            const offered = this.namesIn(packageName.text, sought);
            const valid = declarations?.filter(({ target }) => offered.includes(target.text));
            return valid?.map(({ target, alias }) => (alias ?? target).text) ?? offered;
        });
    }

    private cellsAbove(...names: string[]): Iterable<SourceDocument> {
        return this.viewer.kind === 'cell' ? this.documents.cells.above(this.viewer, ...names) : [];
    }

    /** A file pasted into a cell can be imported by the cells below. */
    private membersOfCells(): PackageMember[] {
        return [...this.cellsAbove(PACKAGE_LINE)].flatMap((cell) => packageMembersOf(cell.module));
    }

    /** The library sees only itself, so no file can change its meaning. */
    private indexes(): PackageIndex[] {
        const { library } = this.documents;
        return library.documentOf(this.viewer.module)
            ? [library.packages]
            : [library.packages, this.documents.filePackages];
    }
}
