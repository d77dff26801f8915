import { openFiles } from '../support';

/** The rule reports exactly the marked ranges. Everything else in the source is a case that it must leave alone. */
const cases: [code: string, source: string, otherFile?: string][] = [
    [
        'name/unresolved',
        'class C<T>(a: Int) where { »b« > 0 } { class D } fun f(p: C<»U« = Int>, q: C.»E«, r: C.D) @»Nope« enum E',
    ],
    ['name/duplicate', 'fun f<T, »T«>(a: Int, »a«: Int) -> (a: Int, »a«: Int) enum E { V(x: Int, »x«: Int) »V« }'],
    ['name/duplicate', 'class A { attr x: Int } class B sub A { static attr »x«: Int } class C sub A { attr x: Int }'],
    ['name/duplicate', 'class »A« private class B pipeline c {}', 'class A private class B pipeline c {}'],
    ['name/casing', 'segment s(_spare: Int, »_used«: Int) { val _rest = _used; val »Big« = 1; } class »small«<»t«>'],
    [
        'module-member/unused',
        'private class »A« private class B internal enum C internal enum »D« fun f(b: B)',
        'fun g(c: C)',
    ],
    [
        'type/mismatch',
        'class Box<T sub Number = »String«> fun f(a: Box<Int>, b: Box<»String«>, c: Int = »1.5«, d: Float = 1)',
    ],
    [
        'type/mismatch',
        'segment s(a: Int?, m: Map<String, Int>) { »a« + 1; (a ?: 0) + 1; m[»1«]; m["k"]; a as (Int); »a as (String)«; }',
    ],
    [
        'type/mismatch',
        'fun two() -> (a: Int, b: String) segment s() -> (x: Int, y: Int) { yield x, yield »y« = two(); [»two()«]; }',
    ],
    [
        'type/mismatch',
        'fun f(g: (a: Int) -> r: Int) pipeline p { f((a) -> a); f(() -> 1); f(»(a, b) -> a«); f((a, b = 1) -> a); f(»(a) {}«); }',
    ],
    [
        'type/context',
        'typealias U = union<Int, String> fun f(a: U, b: List<»U«>) -> r: »() -> ()« segment s(u: »U«, g: () -> ()) {}',
    ],
    [
        'argument/positional',
        'fun f(a: Int, b: Int = 0, c: Int = 0) pipeline p { f(1); f(1, 2, »3«); f(1, »2«, c = 3); }',
    ],
    [
        'parameter-bound/invalid-value',
        'fun f(const a: Int, const b: Float) where { a > 0, b <= a } pipeline p { f(1, 1.0); f(»0«, 0); f(2, »2.5«); }',
    ],
    [
        'parameter-bound/invalid-value',
        'annotation A(n: Int = »0«) where { n > 0 } @A(n = »-1«) class B @A(n = 1) class C',
    ],
    [
        'call/non-constant-argument',
        'fun f(const a: Int) segment s(const c: Int, v: Int) { f(c); f(»v«); val k = 2 * 3; f(k); f(»v + 1«); }',
    ],
    [
        'segment/non-constant-default',
        'fun f() -> r: Int segment s(a: Int = 1 + 2, b: Int = »f()«, c: () -> r: Int = () -> f()) {}',
    ],
    [
        'indexed-access/invalid-index',
        'segment s(l: List<Int>, k: String) { l[»-1«]; l[9]; [1][»1«]; {"a": 1}[»"b"«]; {k: 1}["b"]; {1.0: 1}[1]; }',
    ],
    ['infix-operation/division-by-zero', 'segment s(c: Cell, n: Int) { »n % 0«; »1 / (2 - 2)«; c / 0; 0 / n; }'],
    [
        'statement/has-no-effect',
        'segment quiet() {} segment loud() { print(1); } pipeline p { »quiet();« loud(); »_ = 1;« out 1; }',
    ],
    ['placeholder/unused', 'pipeline p { val »a« = 1; val _b = 1; val c = 1; print(() -> c); val last = 1; }'],
    [
        'deprecated/library-element',
        '@Deprecated typealias A = Int fun f(a: »A«, @Deprecated b: Int = 1) pipeline p { f(1); f(1, »b = 2«); }',
    ],
    [
        'this/usage',
        'fun f(a: Any = »this«) class C(a: Any = this) { fun g(a: Any = this) static fun h(a: Any = »this«) }',
    ],
    [
        'type-parameter/usage',
        'class C<out T, in U>(t: T) { fun f(a: »T«, b: (t: T) -> (), c: U) -> r: List<»U«> static attr s: »T« }',
    ],
    [
        'inheritance/incompatible-to-overridden-member',
        'class A<T> { attr a: T fun f<S>(s: S) -> r: S } class B sub A<Int> { attr »a«: Float fun f<R>(s: R) -> r: R }',
    ],
    [
        'purity/pure-parameter-set-to-impure-callable',
        '@Pure fun f(g: () -> ()) @Impure([ImpurityReason.PotentiallyImpureParameterCall("g")]) fun h(g: () -> ()) pipeline p { f(»() { print(1); }«); f(() {}); h(() { print(1); }); }',
    ],
    [
        'python-macro/invalid-template-expression',
        'class C { @PythonMacro("$this[$i]") fun f(i: Int) @»PythonMacro«("$this") static fun g() }',
    ],
    ['style/unnecessary-parameter-list', 'enum E { A»()« B(a: Int) } class C()'],
];

test.each(cases)('%s in %s', (...[code, source, otherFile = '']) => {
    const { workspace, marks } = openFiles({
        'a.sdsdev': `package p\n${source}`,
        'b.sdsdev': `package p\n${otherFile}`,
    });
    const { text, diagnostics } = workspace.document('a.sdsdev')!;
    const describe = ({ range }: { range: { start: number; end: number } }) =>
        `${range.start}: ${text.slice(range.start, range.end)}`;
    expect(diagnostics).toEqual([]);
    expect(
        workspace
            .diagnostics('a.sdsdev')
            .filter((it) => it.code === code)
            .map(describe),
    ).toEqual(marks.map(describe));
});
