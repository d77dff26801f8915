import type { Block, Declaration, Module, ModuleMember, Node, Placeholder } from '../syntax';
import { groupBy, placeholdersDeclaredBy, statementOf, statementsOfCell } from './declarations';
import type { Sought } from './declarations';

/** Declarations by name, each list in text order. They depend on the tree alone, so they live as long as it does. */
const placeholderTables = new WeakMap<Block | Module, Map<string, Placeholder[]>>();
const memberTables = new WeakMap<Module, Map<string, ModuleMember[]>>();

const textOfName = ({ name }: Declaration): string => name.text;

export function placeholdersIn(scope: Block | Module): ReadonlyMap<string, readonly Placeholder[]> {
    let table = placeholderTables.get(scope);
    if (!table) {
        const statements = scope.kind === 'Block' ? scope.items : statementsOfCell(scope);
        placeholderTables.set(scope, (table = groupBy(statements.flatMap(placeholdersDeclaredBy), textOfName)));
    }
    return table;
}

export function membersIn(module: Module): ReadonlyMap<string, readonly ModuleMember[]> {
    let table = memberTables.get(module);
    if (!table) memberTables.set(module, (table = groupBy(module.members, textOfName)));
    return table;
}

export function isDeclaredBefore(placeholder: Placeholder, offset: number): boolean {
    return statementOf(placeholder).end <= offset;
}

/** One level of local names: the placeholders of a block, or a few declarations. */
type Level = Block | readonly Declaration[];

/** The levels around `node`, nearest first. */
function levelsAround(node: Node, sought: Sought): Level[] {
    const levels: Level[] = [];
    if (sought === 'annotation') return levels;
    let child: Node | undefined;
    for (let scope: Node | undefined = node; scope; child = scope, scope = scope.parent) {
        // An annotation call stands in front of its target, outside the target's scope.
        if (child?.kind === 'AnnotationCall') continue;
        const level = sought === 'type' ? typeParametersOffered(scope, child) : valuesOffered(scope, child);
        if (level) levels.push(level);
        if (isContainingType(scope)) levels.push([scope]);
    }
    return levels;
}

/** A nested class or enum, or a variant, is known by its bare name inside itself. */
function isContainingType(node: Node): node is Declaration {
    const isType = node.kind === 'Class' || node.kind === 'Enum' || node.kind === 'EnumVariant';
    return isType && node.parent?.kind !== 'Module';
}

function valuesOffered(scope: Node, child: Node | undefined): Level | undefined {
    if (scope.kind === 'Block') return scope;
    if (scope.kind === 'ParameterList') return itemsBefore(scope.items, child);
    if (!('parameters' in scope) || !child || child === scope.parameters || child.kind === 'ClassBody')
        return undefined;
    return scope.parameters?.items;
}

function typeParametersOffered(scope: Node, child: Node | undefined): Level | undefined {
    if (scope.kind === 'TypeParameterList') return itemsBefore(scope.items, child);
    return 'typeParameters' in scope && child !== scope.typeParameters ? scope.typeParameters?.items : undefined;
}

function itemsBefore(items: readonly Declaration[], child: Node | undefined): readonly Declaration[] {
    return child ? items.filter((item) => item.start < child.start) : items;
}

/** A parameter hides a placeholder that its own body declares under the same name. */
function parameterOfBody(block: Block, name: string): Declaration | undefined {
    const owner = block.parent!;
    return 'parameters' in owner ? owner.parameters?.items.find((item) => item.name.text === name) : undefined;
}

export function lookUpLocal(node: Node, name: string, sought: Sought, offset: number): Declaration | undefined {
    for (const level of levelsAround(node, sought)) {
        if ('kind' in level) {
            const first = placeholdersIn(level).get(name)?.[0];
            if (first && isDeclaredBefore(first, offset)) return parameterOfBody(level, name) ?? first;
        } else {
            const found = level.find((declaration) => declaration.name.text === name);
            if (found) return found;
        }
    }
    return undefined;
}

export function localNames(node: Node, sought: Sought, offset: number): string[] {
    return levelsAround(node, sought).flatMap((level) =>
        'kind' in level ? placeholderNames(level, offset) : level.map(textOfName),
    );
}

/** Nearest first. */
export function placeholderNames(scope: Block | Module, offset: number): string[] {
    const firsts = [...placeholdersIn(scope).values()].map((placeholders) => placeholders[0]!);
    return firsts
        .filter((placeholder) => isDeclaredBefore(placeholder, offset))
        .map(textOfName)
        .reverse();
}
