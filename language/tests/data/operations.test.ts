import { TRANSFORMERS } from '../../src/data/effects/transformers';
import { operationOf } from '../../src/data/lookup';
import { OPERATIONS } from '../../src/data/operations';
import { parametersOf, partsOf, resultsOf } from '../../src/semantics';
import type { ClassInstance, Type } from '../../src/semantics';
import { enclosing, walk } from '../../src/syntax';
import type { Attribute, Class, Fun } from '../../src/syntax';
import { Workspace } from '../../src/workspace';
import { library } from '../support';

const { checker } = new Workspace(library);
const declarations = new Map<string, Class | Fun | Attribute>();
for (const id of library.ids()) {
    walk(library.document(id)!.module, (node) => {
        if (node.kind !== 'Class' && node.kind !== 'Fun' && node.kind !== 'Attribute') return;
        const owner = enclosing(node, 'Class');
        declarations.set((owner ? `${owner.name.text}.` : '') + node.name.text, node);
    });
}

function hasColumns(type: Type): boolean {
    const names = ['Table', 'GroupedTable', 'TabularDataset', 'TimeSeriesDataset'];
    return (type.kind === 'class' && names.includes(type.declaration.name.text)) || partsOf(type).some(hasColumns);
}

test('every stub that gives a table says what it does to columns', () => {
    const givingTables = [...declarations].filter(([, declaration]) => {
        if (declaration.kind === 'Class' && !declaration.parameters) return false;
        const results = declaration.kind === 'Fun' ? resultsOf(declaration) : [declaration];
        return results.some((result) => hasColumns(checker.typeOf(result)));
    });
    expect(givingTables.length).toBeGreaterThan(60);
    expect(
        givingTables.filter(([, declaration]) => !operationOf(checker, declaration)?.gives).map(([key]) => key),
    ).toEqual([]);
});

test('every transformer that can be made has a behaviour', () => {
    const base = declarations.get('TableTransformer') as Class;
    const concrete = [...declarations].filter(
        ([, node]) =>
            node.kind === 'Class' &&
            node.parameters &&
            checker.asInstanceOf(checker.typeOf(node) as ClassInstance, base),
    );
    expect(concrete.map(([name]) => name).sort()).toEqual(TRANSFORMERS.toSorted());
});

test('every entry names a stub, and parameters of that stub', () => {
    const stray = Object.entries(OPERATIONS).filter(([key, { columns = {} }]) => {
        const declaration = declarations.get(key.replace('.*', ''));
        const names = declaration?.kind === 'Fun' ? parametersOf(declaration).map(({ name }) => name.text) : [];
        return !declaration || Object.keys(columns).some((name) => !names.includes(name));
    });
    expect(stray.map(([key]) => key)).toEqual([]);
});
