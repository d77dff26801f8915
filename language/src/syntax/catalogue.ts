import type { DocumentKind } from './document';
import type { Severity } from './diagnostic';

/** A code of the lexer or the parser, for the page of rules. */
export interface SyntaxCodeEntry {
    readonly code: string;
    readonly severity: Severity;
    readonly reason: string;
    /** Absent where the mistake is too large to show. The texts are cells unless `kind` says otherwise. */
    readonly example?: { readonly bad: string; readonly good: string; readonly kind?: DocumentKind };
}

type Row = readonly [reason: string, bad?: string, good?: string, kind?: DocumentKind];

const rows = {
    unexpected: ['Something else must stand here.', 'val total = 1 + ;', 'val total = 1 + 2;'],
    'missing-semicolon': ['Each statement but the last of a cell ends with `;`.', 'out 1\nout 2', 'out 1;\nout 2'],
    'missing-comma': ['Commas stand between the items of a list.', '[1 2]', '[1, 2]'],
    'missing-space': [
        '`>` and `=` without a space between them are the operator `>=`.',
        'segment s(xs: List<Int>=[1]) { print(xs); }',
        'segment s(xs: List<Int> = [1]) { print(xs); }',
    ],
    'missing-val': [
        'A placeholder is declared with `val`, and a result assigned with `yield`.',
        'x = 1;',
        'val x = 1;',
    ],
    'unclosed-bracket': ['Each opening bracket needs a closing one.', 'print(1;', 'print(1);'],
    'unclosed-string': ['A string ends with `"`.', 'print("hello);', 'print("hello");'],
    'unclosed-template': ['A template ends with a backtick.', 'out `hello;', 'out `hello`;'],
    'unclosed-comment': ['A comment that starts with `/*` ends with `*/`.', '/* to do', '/* to do */'],
    'stray-bracket': ['Each closing bracket needs an opening one.', 'print(1));', 'print(1);'],
    'stray-semicolon': ['Only statements end with `;`.', 'pipeline p { out 1; };', 'pipeline p { out 1; }'],
    'stray-comma': [
        'White space alone separates variants and members.',
        'package shop\nenum Size { Small, Large }',
        'package shop\nenum Size { Small Large }',
        'stub',
    ],
    'stray-character': ['Some characters mean something only in strings and comments.', 'out $5;', 'out "$5";'],
    'keyword-as-name': ['A name that is a keyword needs a `^` before it.', 'val class = 1;', 'val ^class = 1;'],
    'non-ascii-name': ['Names are made of ASCII letters, digits and `_`.', 'val größe = 1;', 'val groesse = 1;'],
    'decimal-point': ['A decimal point stands between digits.', 'val share = .5;', 'val share = 0.5;'],
    'chained-comparison': ['A comparison has two sides.', 'val x = 5;\n0 < x < 9', 'val x = 5;\n0 < x and x < 9'],
    'cast-parentheses': ['The type of a cast stands in parentheses.', '1 as Float', '1 as (Float)'],
    'placeholder-type': ['A placeholder takes the type of its value.', 'val x: Int = 1;', 'val x = 1;'],
    'assignment-target': ['Values never change.', 'val xs = [1];\nxs[0] = 2;', 'val xs = [1];\nval ys = [2];'],
    'misplaced-modifier': [
        'A top-level declaration has at most one visibility, and only members of classes are `static`.',
        'static pipeline p { out 1; }',
        'pipeline p { out 1; }',
    ],
    'misplaced-package': ['The `package` line comes first.', 'out 1;\npackage shop', 'package shop\nout 1;'],
    'misplaced-import': [
        'In a file, imports come before declarations.',
        'package shop\npipeline p { out 1; }\nfrom safeds.lang import Int as Count',
        'package shop\nfrom safeds.lang import Int as Count\npipeline p { out 1; }',
        'pipeline',
    ],
    'outside-pipeline': [
        'In a file, statements stand inside a pipeline or segment.',
        'package shop\nout 1;',
        'package shop\npipeline p { out 1; }',
        'pipeline',
    ],
    'hash-comment': ['A comment starts with `//`.', '# load the data', '// load the data'],
    quotes: ['A string stands in straight double quotes.', "out 'text';", 'out "text";'],
    'f-string': [
        'Values are filled into templates, which stand in backticks.',
        'val n = 1;\nf"{n} rows"',
        'val n = 1;\n`{n} rows`',
    ],
    'foreign-operator': [
        'The logical operators are words, and there is no `**`, `//`, `<-` or pipe.',
        'true && false',
        'true and false',
    ],
    'foreign-statement': [
        'There are no loops, branches, Python functions, Python imports or magic commands.',
        'def double(x):\n    return 2 * x',
        'segment double(x: Int) -> result: Int {\n    yield result = 2 * x;\n}',
    ],
    conditional: [
        'There is no `if ... else` and no `? :` that chooses between two values.',
        'val n = 3;\nn > 1 ? "many" : "one"',
        'val n = 3;\n{true: "many", false: "one"}[n > 1]',
    ],
    lambda: [
        'A lambda has its parameters in parentheses, and then an arrow.',
        'Table({"a": [1]}).filterRows(lambda row: row["a"] > 0)',
        'Table({"a": [1]}).filterRows((row) -> row["a"] > 0)',
    ],
    'type-brackets': [
        'Type arguments stand in angle brackets.',
        'typealias Xs = List[Int]',
        'typealias Xs = List<Int>',
    ],
    'old-import': [
        'Older versions wrote an import as one dotted name.',
        'import safeds.lang.Int as Count',
        'from safeds.lang import Int as Count',
    ],
    'old-template': [
        'Older versions filled values into strings.',
        'val n = 1;\n"{{ n }} row"',
        'val n = 1;\n`{ n } row`',
    ],
    vararg: [
        'Older versions had parameters that took any number of arguments.',
        'segment s(vararg xs: Int) { print(xs); }',
        'segment s(xs: List<Int>) { print(xs); }',
    ],
    'star-projection': [
        'Older versions wrote `*` for any type.',
        'typealias Xs = List<*>',
        'typealias Xs = List<Any?>',
    ],
    'use-site-variance': [
        'Variance is set where a type parameter is declared.',
        'typealias Xs = List<out Int>',
        'typealias Xs = List<Int>',
    ],
    step: ['Older versions called a segment a step.', 'step s() { print(1); }', 'segment s() { print(1); }'],
    'too-deep': ['Nesting and chains have a limit, so that no program can overflow the stack.'],
    'too-long': ['A file or cell has a limit on its length.'],
} satisfies Record<string, Row>;

export type SyntaxCode = keyof typeof rows;

export function syntaxCatalogue(): SyntaxCodeEntry[] {
    return Object.entries<Row>(rows).map(([name, [reason, bad, good, kind]]) => ({
        code: `syntax/${name}`,
        severity: name === 'old-template' ? 'warning' : 'error',
        reason,
        example: bad && good ? { bad, good, kind } : undefined,
    }));
}
