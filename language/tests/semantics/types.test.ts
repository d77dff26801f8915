import { printType } from '../../src/semantics';
import { openFiles } from '../support';

const STUBS = `package p
class Animal() { fun name() -> name: String } class Dog() sub Animal class Cat() sub Animal
class Box<T>(item: T) { attr item: T  fun map<R>(f: (item: T) -> r: R) -> box: Box<R> }
class Sink<in T> class Dogs sub List<Dog>
class Ping sub List<Ping> class Pong sub List<Pong> class Loop sub Loop
class Knot sub Sink<Sink<Knot>>
enum Size { Small Exact(cm: Int) }
typealias Circle = Circle
fun first<T>(items: List<T>) -> item: T
fun atLeast<T sub Number = Int>(a: T?) -> r: T
fun pair() -> (count: Int, label: String)
`;

function open(code: string) {
    const parameters =
        'n: Int, maybe: Dog?, dogs: Dogs, ping: Ping, pong: Pong, loop: Loop, circle: Circle, cell: Cell';
    const { workspace, marks } = openFiles({ 'main.sdsdev': `${STUBS} segment s(${parameters}) { ${code} }` });
    return { checker: workspace.checker, types: marks.map(({ node }) => workspace.checker.typeOf(node)) };
}

test.each([
    ['7 / 2', 'literal<3.5>'],
    ['n / n', 'Float'],
    ['-n % 2', 'Int'],
    ['n + 0.5', 'Float'],
    ['false and cell', 'Cell<Boolean>'],
    ['1 + cell', 'Cell<Number>'],
    ['nowhere + 1', 'unknown'],
    ['maybe ?: Cat()', 'Animal'],
    ['n ?: "a"', 'Int'],
    ['maybe ?: null', 'Dog?'],
    ['-cell', 'Cell<Number>'],
    ['true + true', 'Float'],
    ['1 as (String)', 'String'],
    ['n[0]', 'unknown'],
    ['Size.Small()', 'Size.Small'],
    ['Size.Small()()', 'unknown'],
    ['(() { yield a = n; yield b = ""; })()', '(a: Int, b: literal<"">)'],
    ['(pair()).count', 'Int'],
    ['[dogs, [Cat()]]', 'List<List<Animal>>'],
    ['[unknown as (Sink<Animal>), unknown as (Sink<Dog>)]', 'List<Sink<Dog>>'],
    ['[unknown as (Sink<Nowhere>), unknown as (Sink<Dog>)]', 'List<Sink<Nothing>>'],
    ['unknown as ((a: Int, b: Int = 1) -> r: Dog?)', '(a: Int, b?: Int) -> (r: Dog?)'],
    ['unknown as (literal<null>)', 'Nothing?'],
    ['[Dog(), Cat(), null]', 'List<Animal?>'],
    ['[[1], [2.5]]', 'List<List<literal<1, 2.5>>>'],
    ['[Box(1), Box(2)]', 'List<Any>'],
    ['[Size.Small, Size.Exact(1)]', 'List<Size>'],
    ['{"a": n}', 'Map<String, Int>'],
    ['first(dogs)', 'Dog'],
    ['first(dogs).item', 'Dog'],
    ['first(nowhere)', 'unknown'],
    ['atLeast("x")', 'Number'],
    ['Box(n).map((item) -> [item]).item', 'List<Int>'],
    ['pair()', '(count: Int, label: String)'],
    ['pair().label', 'String'],
    ['maybe?.name()', 'String'],
    ['maybe?.name?()', 'String?'],
    ['[loop, Dog()]', 'List<Any>'],
    ['circle', 'unknown'],
])('%s is a %s', (expression, type) => {
    expect(printType(open(`_ = »${expression}«;`).types[0])).toBe(type);
});

test('classes that are lists of themselves have a common supertype', () => {
    expect(printType(open('_ = »[ping, pong]«;').types[0])).toMatch(/^(List<)+Any\?>+$/);
});

test.each([
    ['Int', 'Float', true],
    ['Int?', 'Any', false],
    ['literal<1, "a">', 'union<Int, String>', true],
    ['Int?', 'union<Int, () -> (), Nothing?>', true],
    ['Dogs', 'List<Animal>', true],
    ['Box<Dog>', 'Box<Animal>', false],
    ['Sink<Animal>', 'Sink<Dog>', true],
    ['Sink<Dog>', 'Sink<Animal>', false],
    ['Map<Nothing, Nothing>', 'Map<String, Int>', true],
    ['Size.Small', 'Size', true],
    ['(a: Animal) -> r: Dog', '(a: Dog) -> r: Animal', true],
    ['(a: Dog) -> ()', '(a: Animal) -> ()', false],
    ['(a: Int) -> ()', '(a: Int, b: Int) -> ()', true],
    ['(a: Int, b: Int) -> ()', '(a: Int) -> ()', false],
    ['Knot', 'Sink<Knot>', false],
])('%s below %s: %s', (lower, upper, holds) => {
    const { checker, types } = open(`_ = unknown as (»${lower}«); _ = unknown as (»${upper}«);`);
    expect(checker.isSubtype(types[0], types[1])).toBe(holds);
});
