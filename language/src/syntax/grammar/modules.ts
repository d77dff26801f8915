import type * as ast from '../ast';
import { quoted, replacement, syntaxError } from '../problems';
import { spellName } from '../spelling';
import { rangeOf, retype, tokenTypes as T } from '../tokens';
import { analysisIn, type GrammarAnalysis } from './analysis';
import { DeclarationParser } from './declarations';
import { node, type Rule, type Run } from './recovery';

interface Parts {
    annotations: ast.AnnotationCall[];
    packageName: ast.Name | undefined;
    imports: ast.Import[];
    members: ast.ModuleMember[];
    statements: ast.Statement[];
}

const noParts = (): Parts => ({ annotations: [], packageName: undefined, imports: [], members: [], statements: [] });

export function moduleOf(text: string, parts = noParts()): ast.Module {
    return node({ kind: 'Module', start: 0, end: text.length, ...parts });
}

/** The whole grammar. Files and cells share it; what only one of them allows is checked along the way. */
export class ModuleParser extends DeclarationParser {
    private parts = noParts();

    parse(run: Run): ast.Module {
        this.parts = noParts();
        this.inLambda = false;
        this.segmentResults = [];
        this.during(run, () => this.module());
        return moduleOf(run.text, run.isCell ? this.parts : { ...this.parts, statements: [] });
    }

    protected readonly module: Rule<void> = this.RULE('module', () => {
        this.MANY({ GATE: () => this.seekPart(), DEF: () => this.SUBRULE(this.part) });
        this.CONSUME(T.end);
    });

    /** Passes over all that cannot stand at the top level, and says whether anything follows. */
    private seekPart(): boolean {
        while (!this.at(T.end)) {
            this.resume();
            if (this.skipForeignStatement()) continue;
            if (this.next.image === 'step' && this.at(T.name, 2) && this.at(T['('], 3)) {
                const range = rangeOf(this.next);
                const fix = replacement(range, 'segment');
                this.report(syntaxError('step', range, 'A step is now called a segment.', 'Write `segment`.', fix));
                retype(this.next, T.segment);
            }
            if (this.canStart(this.part)) return true;
            this.skipJunk(this.run.isCell ? 'a statement' : 'a declaration');
        }
        return false;
    }

    protected readonly part: Rule<void> = this.RULE('part', () =>
        this.OR([
            { ALT: () => this.topLevelStatement() },
            { ALT: () => this.SUBRULE(this.packageLine) },
            { ALT: () => this.addImport(this.SUBRULE(this.importLine)) },
            { ALT: () => this.addImport(this.SUBRULE(this.oldImport)) },
            { ALT: () => this.SUBRULE(this.annotatedMember) },
        ]),
    );

    private topLevelStatement(): void {
        const { statements } = this.parts;
        if (!this.run.isCell) {
            const help = 'Statements stand inside `pipeline name { ... }`.';
            const message = `Expected a declaration, but found ${this.describe(this.next)}.`;
            if (statements.length === 0) this.fail(syntaxError('outside-pipeline', rangeOf(this.next), message, help));
            this.run.isQuiet = true;
        }
        statements.push(this.SUBRULE(this.statement));
    }

    private get isAtTop(): boolean {
        const { packageName, imports, members, statements } = this.parts;
        return !packageName && imports.length + members.length + statements.length === 0;
    }

    protected readonly annotatedMember: Rule<void> = this.RULE('annotatedMember', () => {
        const calls: ast.AnnotationCall[] = [];
        let start = this.start;
        this.MANY(() => calls.push(this.SUBRULE1(this.annotationCall)));
        // Calls at the top of a file are the file's own. A cell has no such calls, unless a file was pasted into it.
        if (calls.length > 0 && this.isAtTop && (!this.run.isCell || this.at(T.package) || this.at(T.from))) {
            this.parts.annotations = calls.splice(0);
            start = this.start;
            if (!this.RECORDING_PHASE) return;
        }
        const head = this.head(false, start, calls);
        if (!this.canStart(this.moduleMember)) return this.expected('a declaration');
        this.parts.members.push(this.SUBRULE(this.moduleMember, { ARGS: [head] }));
    });

    protected readonly packageLine: Rule<void> = this.RULE('packageLine', () => {
        const keyword = this.CONSUME(T.package);
        if (!this.isAtTop) {
            const message = 'The `package` line stands once, before all imports and declarations.';
            this.report(
                syntaxError('misplaced-package', rangeOf(keyword), message, 'Move it to the top, or remove it.'),
            );
        }
        const name = this.dottedName();
        this.parts.packageName ??= name;
    });

    /** Uses repetition 6. */
    private dottedName(): ast.Name {
        const names = this.dottedNames();
        return { text: names.map(({ text }) => text).join('.'), start: names[0].start, end: this.end };
    }

    private dottedNames(): ast.Name[] {
        const names = [this.name('the name of a package', 5)];
        this.many(6, {
            GATE: () => !this.at(T['*'], 2),
            DEF: () => {
                this.CONSUME(T['.']);
                names.push(this.name('the name of a package', 6));
            },
        });
        return names;
    }

    private addImport(added: ast.Import | undefined): void {
        if (!added) return;
        if (!this.run.isCell && this.parts.members.length > 0) {
            const message = 'Imports stand before all declarations of a file.';
            this.report(syntaxError('misplaced-import', added, message, 'Move it below the `package` line.'));
        }
        this.parts.imports.push(added);
    }

    protected readonly importLine: Rule<ast.Import> = this.RULE('importLine', () => {
        const start = this.CONSUME(T.from).startOffset;
        const packageName = this.dottedName();
        let declarations: ast.ImportedDeclaration[] | undefined = [];
        if (this.expect(T.import, 'An import looks like `from my.package import Name`.')) {
            if (this.accept(0, T['*'])) declarations = undefined;
            else declarations = this.commaSeparated(this.importedDeclaration);
            if (declarations?.length === 0) this.expected('a name or `*`');
        }
        return node({ kind: 'Import', start, end: this.end, packageName, declarations });
    });

    protected readonly importedDeclaration: Rule<ast.ImportedDeclaration> = this.RULE('importedDeclaration', () => {
        const target = this.name();
        const alias = this.alias();
        return node({ kind: 'ImportedDeclaration', start: target.start, end: this.end, target, alias });
    });

    private alias(): ast.Name | undefined {
        return this.OPTION1(() => this.CONSUME(T.as) && this.name('the new name', 1));
    }

    /** `import a.b.C` and `import a.b.*` of older versions, and Python's `import pandas as pd`. */
    protected readonly oldImport: Rule<ast.Import | undefined> = this.RULE('oldImport', () => {
        const start = this.CONSUME(T.import).startOffset;
        const names = this.dottedNames();
        const star = this.OPTION(() => this.CONSUME1(T['.']) && this.CONSUME(T['*']));
        const alias = this.alias();
        const target = star ? undefined : names.pop();
        const range = { start, end: this.end };
        if (names.length === 0 || (target && !/^[A-Z]/.test(target.text) && alias)) {
            const message = 'Safe-DS cannot import a Python module, and its library needs no import.';
            const help =
                'Start with `Table.fromCsvFile("data.csv")`. Your own packages need `from my.package import Name`.';
            this.report(syntaxError('foreign-statement', range, message, help));
            this.skipRest(start);
            return undefined;
        }

        const spelt = (name: ast.Name): string => spellName(name.text);
        const imported = target ? spelt(target) + (alias ? ` as ${spelt(alias)}` : '') : '*';
        const present = `from ${names.map(spelt).join('.')} import ${imported}`;
        const message = 'An import starts with `from` and the package.';
        this.report(
            syntaxError('old-import', range, message, `Write ${quoted(present)}.`, replacement(range, present)),
        );
        const text = names.map((name) => name.text).join('.');
        return node({
            kind: 'Import',
            ...range,
            packageName: { text, start: names[0].start, end: names.at(-1)!.end },
            declarations: target && [
                node({ kind: 'ImportedDeclaration', start: target.start, end: this.end, target, alias }),
            ],
        });
    });

    constructor(analysis: GrammarAnalysis | undefined, validates = false) {
        super(validates);
        this.finishWith(analysis);
    }
}

/** Validation is slow, so only a test asks for it. */
export function analyseGrammar(validates = false): GrammarAnalysis {
    return analysisIn(new ModuleParser(undefined, validates));
}
