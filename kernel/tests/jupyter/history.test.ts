import fc from 'fast-check';
import * as v from 'valibot';
import { History, historyRequest } from '../../src/jupyter/history';

const find = (history: History, request: object) => history.find(v.parse(historyRequest, request));

test('a search pattern means what the same regular expression does', () => {
    const word = (...letters: string[]) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 7 });
    const property = fc.property(word('a', 'b', '*'), word('a', 'b', '*', '?'), (code, pattern) => {
        const history = new History();
        history.add(code);
        const expected = new RegExp(`^${pattern.replaceAll('?', '.').replaceAll('*', '.*')}$`).test(code);
        expect(find(history, { hist_access_type: 'search', pattern })).toHaveLength(expected ? 1 : 0);
    });
    fc.assert(property, { seed: 1, numRuns: 1_000 });
});

test('old entries are forgotten while the counter goes on', () => {
    const history = new History();
    for (let count = 1; count <= 1_500; count++) history.add(`cell ${count}`);
    expect(find(history, { hist_access_type: 'tail' })).toHaveLength(1_000);
    expect(find(history, { hist_access_type: 'tail', n: 1 })).toEqual([[1, 1_500, 'cell 1500']]);
    expect(find(history, { hist_access_type: 'tail', n: 0 })).toEqual([]);
});
