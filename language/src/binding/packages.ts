import type { Module, ModuleMember, Visibility } from '../syntax';
import { groupBy, packageOf } from './declarations';

/** What other files can know of a declaration without loading its file. */
export interface Outline {
    readonly name: string;
    readonly kind: ModuleMember['kind'];
    readonly level?: Visibility['level'];
}

export interface PackageMember extends Outline {
    readonly packageName: string;
    declaration(): ModuleMember;
}

export function outlineOf({ name, kind, visibility }: ModuleMember): Outline {
    return { name: name.text, kind, level: visibility?.level };
}

export function packageMembersOf(module: Module): PackageMember[] {
    const packageName = packageOf(module);
    if (packageName === '') return [];
    const named = module.members.filter(({ name }) => name.text !== '');
    return named.map((member) => ({ ...outlineOf(member), packageName, declaration: () => member }));
}

/** Whether another file, which lies in `packageName`, may use the member. */
export function isVisibleFrom(packageName: string, member: PackageMember): boolean {
    if (member.kind === 'Pipeline' || member.level === 'private') return false;
    return member.level !== 'internal' || member.packageName === packageName;
}

export function needsNoImport(packageName: string): boolean {
    return packageName.startsWith('safeds');
}

/** The members of a fixed set of files, by name and by package. */
export class PackageIndex {
    private readonly byName: Map<string, PackageMember[]>;
    private readonly byPackage: Map<string, PackageMember[]>;

    /** `packageNames` also has the packages that declare nothing. */
    constructor(
        members: readonly PackageMember[],
        readonly packageNames: readonly string[],
    ) {
        this.byName = groupBy(members, (member) => member.name);
        this.byPackage = groupBy(members, (member) => member.packageName);
    }

    named(name: string): readonly PackageMember[] {
        return this.byName.get(name) ?? [];
    }

    inPackage(packageName: string): readonly PackageMember[] {
        return this.byPackage.get(packageName) ?? [];
    }
}
