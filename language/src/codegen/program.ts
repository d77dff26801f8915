import { pythonModuleOf, type Checker } from '../semantics';
import type { Declaration, Node, Segment } from '../syntax';
import { callOf, Scope, simple, Variable, type Code, type Line, type Piece } from './code';
import { snakeCase } from './python';

/** The kernel needs checks and exact places of errors. A script is for people to read. */
export type Target = 'kernel' | 'script';

/** The Python functions that generated code relies on, by module. */
const SUPPORT = {
    operators: ['DEFAULT', 'equal', 'identical', 'logical_not', 'or_else', 'template'],
    stub_calls: ['call', 'load', 'member', 'several_results', 'single_result'],
    script: ['complete', 'show', 'start'],
    library: ['materialize'],
    'runner.reads': ['note_read'],
} as const;

type SupportName = (typeof SUPPORT)[keyof typeof SUPPORT][number];

const supportModules = new Map(
    Object.entries(SUPPORT).flatMap(([module, names]) => names.map((name) => [name, `safeds_jupyter.${module}`])),
);

interface Import {
    readonly name: string;
    readonly variable: Variable;
    /** The first code that needs it, which is to blame if the import fails. */
    readonly user: Node | undefined;
}

/** What all parts of one Python module share. */
export class Program {
    readonly scope = new Scope();
    /** Words that Python code refers to as they are, so that no variable may be called so. */
    readonly reservedWords = new Set(['_']);
    /** In the order of first use. It grows while it is translated. */
    readonly segments = new Set<Segment>();
    readonly usersStubs = new Set<Declaration>();
    private readonly variables = new Map<Declaration, Variable>();
    private readonly imports = new Map<string, Map<string, Import>>();

    constructor(
        readonly checker: Checker,
        readonly target: Target,
    ) {}

    get usersModules(): string[] {
        return [...new Set([...this.usersStubs].map((stub) => pythonModuleOf(this.checker, stub)))];
    }

    variableOf(declaration: Declaration): Variable {
        let variable = this.variables.get(declaration);
        if (!variable) this.variables.set(declaration, (variable = new Variable(snakeCase(declaration.name.text))));
        return variable;
    }

    segment(segment: Segment): Code {
        if (!this.segments.has(segment)) this.scope.declare(this.variableOf(segment));
        this.segments.add(segment);
        return simple(this.variableOf(segment));
    }

    /** Records the use of a stub, and tells whether the generated code must check it against its Python. */
    use(stub: Declaration): boolean {
        if (this.checker.binder.isLibrary(stub)) return false;
        this.usersStubs.add(stub);
        return this.target === 'kernel';
    }

    builtin(name: string): Code {
        this.reservedWords.add(name);
        return simple(name);
    }

    support(name: SupportName): Code {
        return this.import(supportModules.get(name) ?? '', name);
    }

    callSupport(name: SupportName, ...items: Piece[]): Code {
        return callOf(this.support(name), items);
    }

    /** The module's parts and the name must be identifiers. */
    import(module: string, name: string, user?: Node): Code {
        const names = this.imports.get(module) ?? new Map<string, Import>();
        const entry = names.get(name) ?? { name, variable: this.scope.declare(new Variable(name)), user };
        this.imports.set(module, names.set(name, entry));
        return simple(entry.variable);
    }

    /** The kernel gets a line for each name, so that a failure leads to the code that needs it. */
    importLines(nameOf: (variable: Variable) => string, from: (module: string) => boolean = () => true): Line[] {
        const modules = [...this.imports].filter(([module]) => from(module)).sort(([a], [b]) => (a < b ? -1 : 1));
        return modules.flatMap(([module, names]) => {
            const entries = [...names.values()];
            const spell = ({ name, variable }: Import): string =>
                nameOf(variable) === name ? name : `${name} as ${nameOf(variable)}`;
            const groups = this.target === 'script' ? [entries] : entries.map((entry) => [entry]);
            return groups.map((group) => ({
                pieces: [`from ${module} import ${group.map(spell).sort().join(', ')}`],
                source: group[0].user && { node: group[0].user },
            }));
        });
    }
}
