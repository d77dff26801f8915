import { query, type Checker } from '../semantics';
import { enclosing, type Node, type Range, type Statement } from '../syntax';
import { BLANK_LINE, tupleOf, type Source } from './code';
import { resultCountOf } from './context';
import { definitionOf } from './functions';
import { openFunction, segmentDefinitions } from './module';
import { positionalNames, Printout } from './printer';
import { Program } from './program';
import type { Origin, SourcePlace, Unit } from './unit';

const ENTRY = 'statement';

/** Only the expression counts: `val a = e;`, `out e;` and `e;` give the same source. */
export const compileStatement = query((checker: Checker, statement: Statement): Unit => {
    const { expression } = statement;
    const program = new Program(checker, 'kernel');
    const context = openFunction(program);
    const { body } = context;

    const code = context.translate(expression, context);
    const resultCount = resultCountOf(checker, expression);
    const source = { node: expression };
    if (resultCount === 0) body.step({ pieces: [code], source });
    body.step({ pieces: ['return ', resultCount > 1 ? code : tupleOf(resultCount === 1 ? [code] : [])], source });

    const inputs = checker.binder.placeholdersReadBy(statement);
    const entry = definitionOf(
        ENTRY,
        inputs.map((input) => program.variableOf(input)),
        body,
    );
    const segments = segmentDefinitions(program);
    const nameOf = positionalNames(program.reservedWords);
    const printout = new Printout([...program.importLines(nameOf), ...segments, BLANK_LINE, entry], nameOf);
    return {
        source: printout.text,
        entry: ENTRY,
        inputs,
        resultCount,
        reached: [...program.segments, ...program.usersStubs],
        modules: program.usersModules,
        originOf: (span) => {
            const found = printout.sourceOf(span);
            return found && originOf(checker, found);
        },
    };
});

function originOf(checker: Checker, { node, range = node, stub }: Source): Origin {
    const placeIn = (holder: Node, { start, end }: Range): SourcePlace => ({
        documentId: checker.binder.documentOf(holder).id,
        range: { start, end },
    });
    return {
        ...placeIn(node, range),
        segment: enclosing(node, 'Segment')?.name.text,
        stub: stub && placeIn(stub, stub.name),
    };
}
