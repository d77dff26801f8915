/** What we offer and the official Safe-DS 0.24 does not. */
import { qualifiedNameOf } from '../binding';
import { comparesCellWithNull } from '../codegen';
import type { Checker } from '../semantics';
import { walk, type Call, type Declaration, type Node, type SourceDocument } from '../syntax';

const TABLE = 'safeds.data.tabular.containers.Table';

/** Qualified names. The members of an added class need no entry. */
export const ADDITIONS: ReadonlySet<string> = new Set([
    'safeds.lang.print',
    'safeds.data.tabular.containers.GroupedTable',
    `${TABLE}.fromCsvFile.decimalMark`,
    `${TABLE}.fromCsvFile.encoding`,
    `${TABLE}.fromExcelFile`,
    `${TABLE}.groupRowsBy`,
    `${TABLE}.sliceRows.end`,
    'safeds.ml.nn.NeuralNetworkClassifier.layers',
    'safeds.ml.nn.NeuralNetworkRegressor.layers',
]);

/** One sentence for each addition that the documents use. */
export function notesOnAdditions(checker: Checker, documents: readonly SourceDocument[]): string[] {
    const used = new Set<string>();
    for (const { module } of documents) {
        walk(module, (node) => {
            const addition = additionAt(checker, node);
            if (addition) used.add(addition);
        });
    }
    return [...used].map((addition) => `The official Safe-DS does not have ${addition}.`);
}

function additionAt(checker: Checker, node: Node): string | undefined {
    const nameOf = (declaration: Declaration | undefined): string =>
        declaration && checker.binder.isLibrary(declaration) ? qualifiedNameOf(declaration) : '';

    if (node.kind === 'Reference' || node.kind === 'NamedType') {
        const name = nameOf(checker.declarationOf(node));
        if (ADDITIONS.has(name)) return `\`${name.split('.').at(-1)}\``;
    } else if (node.kind === 'Argument') {
        const name = nameOf(checker.parameterOf(node));
        const [callee, parameter] = name.split('.').slice(-2);
        if (ADDITIONS.has(name)) return `the parameter \`${parameter}\` of \`${callee}\``;
        const isSeparator = name === `${TABLE}.fromCsvFile.separator`;
        if (isSeparator && !checker.isSubtype(checker.typeOf(node.value), checker.coreType('String'))) {
            return '`null` as the `separator` of `fromCsvFile`';
        }
    } else if (node.kind === 'Call') {
        const callee = checker.calleeOf(node);
        if (callee?.kind === 'Fun' && nameOf(callee) === 'safeds.lang.List.join' && !joinsStrings(checker, node)) {
            return 'a `join` for lists that may hold more than strings';
        }
    } else if (node.kind === 'Infix' && comparesCellWithNull(checker, node)) {
        return 'the test for a missing value by comparing a cell with `null`';
    }
    return undefined;
}

function joinsStrings(checker: Checker, { receiver }: Call): boolean {
    if (receiver.kind !== 'MemberAccess') return true;
    const strings = checker.withNullability(checker.coreType('List', checker.coreType('String')), true);
    return checker.isSubtype(checker.typeOf(receiver.receiver), strings);
}
