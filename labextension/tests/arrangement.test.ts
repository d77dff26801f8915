import { arrangementAsCode, AS_IT_IS, carryOver, cycleSort } from '../src/model/table/arrangement';
import { FilterError, makeFilter } from '../src/model/table/filters';

const column = (name, kind, timeZone = null) => ({ name, kind, type: kind, timeZone });
const table = (...columns) => ({ outline: { columns } });

test.each([
    ['int', ' +007 ', '7', '7'],
    ['int', '9007199254740993', '9007199254740993', '9007199254740993'],
    ['int', '100000000000000000000', '1e+20', '1e+20'],
    ['int', '.5', '0.5', '0.5'],
    ['float', '1.', '1', '1'],
    ['float', '-INF', '-inf', 'Cell.constant("-inf").cast(ColumnType.float64())'],
    ['text', ' "{{x}}\n', ' "{{x}}\n', '" \\"{\\{x}}\\n"'],
    ['date', '0099-02-08', '0099-02-08', 'Cell.date(99, 2, 8)'],
    ['time', '08:09:00.25', '08:09:00.25', 'Cell.time(8, 9, 0, microsecond = 250000)'],
    ['datetime', '2024-02-29', '2024-02-29 00:00', 'Cell.datetime(2024, 2, 29, hour = 0, minute = 0, second = 0)'],
])('a filter on a column of kind %s reads %j', (kind, text, value, code) => {
    expect(makeFilter(column('c', kind), 'eq', text)).toMatchObject({ value, code });
});

test.each([
    ['int', ''],
    ['int', '1); print(1'],
    ['float', '1,5'],
    ['float', '1e999'],
    ['boolean', 'yes'],
    ['date', '2023-02-29'],
    ['date', '2023-13-01'],
    ['time', '24:00'],
    ['datetime', '2024-01-01 1'],
])('a filter on a column of kind %s refuses %j', (kind, text) => {
    expect(() => makeFilter(column('c', kind), 'eq', text)).toThrow(FilterError);
});

test('inserted code avoids keywords and names that are taken', () => {
    const arrangement = { ...AS_IT_IS, filters: [makeFilter(column('c', 'int'), 'gt', '1')] };
    expect(arrangementAsCode('out', arrangement, new Set(['out', 'outView', 'row']))).toBe(
        'val outView2 = ^out\n    .filterRows((row2) -> row2["c"] > 1);\nout outView2;',
    );
});

test('a column goes from ascending to descending to unsorted, alone or beside others', () => {
    const other = { column: 'a', descending: true };
    const ascending = cycleSort([other], 'b', true);
    expect(ascending).toEqual([other, { column: 'b', descending: false }]);
    expect(cycleSort(ascending, 'b', false)).toEqual([{ column: 'b', descending: true }]);
    expect(cycleSort(cycleSort(ascending, 'b', true), 'b', true)).toEqual([other]);
});

test('a new value keeps the arrangement of the columns that are unchanged', () => {
    const [kept, retyped, removed] = [column('a', 'int'), column('b', 'int'), column('c', 'int')];
    const filters = [kept, retyped, removed].map((each) => makeFilter(each, 'gt', '1'));
    const arrangement = { sort: [{ column: 'c', descending: false }], filters, hidden: ['a'] };
    const before = table(kept, retyped, removed);
    expect(carryOver(arrangement, before, table(kept, column('b', 'text')))).toEqual({
        sort: [],
        filters: [filters[0]],
        hidden: ['a'],
    });
    expect(carryOver(arrangement, before, table(kept)).hidden).toEqual([]);
});
