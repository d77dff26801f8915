/** What we offer and the official Safe-DS 0.24 does not. */
import { qualifiedNameOf } from '../binding';
import { parametersOf, type Checker } from '../semantics';
import { walk, type Call, type SourceDocument } from '../syntax';

const CONTAINERS = 'safeds.data.tabular.containers';

/** A function that is ours, or the parameters of one that are. */
export const ADDITIONS: ReadonlyMap<string, readonly string[] | 'all'> = new Map<string, readonly string[] | 'all'>([
    ['safeds.lang.print', 'all'],
    [`${CONTAINERS}.Table.fromExcelFile`, 'all'],
    [`${CONTAINERS}.Table.groupRowsBy`, 'all'],
    [`${CONTAINERS}.Table.fromCsvFile`, ['encoding', 'decimalMark']],
    [`${CONTAINERS}.Table.sliceRows`, ['end']],
]);

/** One sentence for each addition that the documents use. */
export function notesOnAdditions(checker: Checker, documents: readonly SourceDocument[]): string[] {
    const used = new Set<string>();
    for (const { module } of documents) {
        walk(module, (node) => {
            if (node.kind === 'Call') for (const addition of additionsIn(checker, node)) used.add(addition);
        });
    }
    return [...used].map((addition) => `The official Safe-DS does not have ${addition}.`);
}

function additionsIn(checker: Checker, call: Call): string[] {
    const callee = checker.calleeOf(call);
    if (callee?.kind !== 'Fun' || !checker.binder.isLibrary(callee)) return [];
    const name = qualifiedNameOf(callee);
    const added = ADDITIONS.get(name) ?? [];
    if (added === 'all') return [`\`${callee.name.text}\``];
    if (name === 'safeds.lang.List.join' && !joinsStrings(checker, call))
        return ['a `join` for lists that may hold more than strings'];

    const given = checker.argumentsOf(call);
    return parametersOf(callee)
        .filter((parameter) => given.has(parameter) && added.includes(parameter.name.text))
        .map((parameter) => `the parameter \`${parameter.name.text}\` of \`${callee.name.text}\``);
}

function joinsStrings(checker: Checker, { receiver }: Call): boolean {
    if (receiver.kind !== 'MemberAccess') return true;
    const strings = checker.withNullability(checker.coreType('List', checker.coreType('String')), true);
    return checker.isSubtype(checker.typeOf(receiver.receiver), strings);
}
