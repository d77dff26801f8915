import { closestName } from '../../src/rules';

test.each([
    ['lenght', ['width', 'length'], 'length'],
    ['Age', ['page', 'age'], 'age'],
    ['travel class', ['travel_class'], 'travel_class'],
    ['remove_columns', ['removeColumn', 'removeColumns'], 'removeColumns'],
    ['x', ['y'], undefined],
    ['price', ['fare', 'name'], undefined],
    ['same', ['same'], undefined],
])('the closest to %s among %j is %s', (written, candidates, closest) => {
    expect(closestName(written, candidates)).toBe(closest);
});
