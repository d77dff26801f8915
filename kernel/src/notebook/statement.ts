import { createHash } from 'node:crypto';
import {
    compileStatement,
    effectsOf,
    hasSideEffects,
    statementsOfCell,
    type Checker,
    type Placeholder,
    type SourceDocument,
    type Statement as StatementNode,
    type Unit,
} from '@safe-ds-jupyter/language';
import type { ModuleStamps } from '../runner/protocol';
import type { Cell, Pin, Trace } from './cell';
import type { World } from './world';

/** What the text says about a statement. */
export interface Compiled {
    readonly cell: Cell;
    readonly node: StatementNode;
    readonly unit: Unit;
    /** Its own document, then those of the segments and stubs that it reaches. */
    readonly documents: readonly SourceDocument[];
    readonly modules: ModuleStamps;
    /** A hash of its Python and of the local modules that this reaches. */
    readonly code: string;
    /** How many statements before it in its cell have the same code. */
    readonly occurrence: number;
    /** An effect runs whenever its cell does, and at no other time. */
    readonly isEffect: boolean;
    /** The files that it reads and does not write itself. `undefined` is a path known only at run time. */
    readonly reads: readonly (string | undefined)[];
    readonly writes: readonly string[];
    readonly shows: 'nothing' | 'output' | 'result';
}

/** One result of a statement, under the name that another statement reads it by. */
export interface Input {
    readonly placeholder: Placeholder;
    readonly statement: Statement;
    readonly index: number;
}

/** A statement in its notebook. It never changes: an edit above it, or a new pin, gives a new one. */
export interface Statement extends Compiled {
    /** Greater than that of every statement above it. */
    readonly serial: number;
    readonly inputs: readonly Input[];
    /** A hash of its code and of the keys of its inputs, if they all have one. */
    readonly basis: string | undefined;
    /** Like `basis`, but without any pin, so that it is the same in every kernel. */
    readonly lineage: string;
    /** Whether it is, or depends on, an effect that has run. */
    readonly followsEffect: boolean;
    readonly pin: Pin | undefined;
    /** Unknown while it, or a statement that it depends on, lacks a pin. */
    readonly key: string | undefined;
    /** The statements that read files, among itself and all that it depends on. */
    readonly readers: ReadonlySet<Statement>;
}

export function hash(...parts: readonly (string | number)[]): string {
    return createHash('sha256').update(parts.join('\0')).digest('hex').slice(0, 32);
}

const sourceHashes = new WeakMap<Unit, string>();

function codeOf(unit: Unit, modules: ModuleStamps): string {
    let source = sourceHashes.get(unit);
    if (source === undefined) sourceHashes.set(unit, (source = hash(unit.source)));
    return unit.modules.length > 0 ? hash(source, ...unit.modules.map((name) => modules[name] ?? '')) : source;
}

export function compileCell(checker: Checker, cell: Cell, document: SourceDocument, world: World): Compiled[] {
    const occurrences = new Map<string, number>();
    return statementsOfCell(document).map((node) => {
        const unit = compileStatement(checker, node);
        const modules = Object.fromEntries(unit.modules.flatMap((name) => Object.entries(world.stampsOfModule(name))));
        const code = codeOf(unit, modules);
        const occurrence = occurrences.get(code) ?? 0;
        occurrences.set(code, occurrence + 1);
        const effects = effectsOf(checker, node);
        const writes = effects.writes.flatMap(({ path }) => path ?? []);
        return {
            cell,
            node,
            unit,
            documents: [...new Set([document, ...unit.reached.map((reached) => checker.binder.documentOf(reached))])],
            modules,
            code,
            occurrence,
            isEffect: hasSideEffects(checker, node),
            reads: effects.reads.map(({ path }) => path).filter((path) => path === undefined || !writes.includes(path)),
            writes,
            shows: shownBy(node),
        };
    });
}

function shownBy(node: StatementNode): Compiled['shows'] {
    if (node.kind === 'OutputStatement') return 'output';
    const { statements, members } = node.module;
    const endsCell = node === statements.at(-1) && !members.some(({ start }) => start > node.start);
    return node.kind === 'ExpressionStatement' && endsCell ? 'result' : 'nothing';
}

export function needsPin({ isEffect, reads }: Compiled): boolean {
    return isEffect || reads.length > 0;
}

/** Where a cell keeps the pin of a statement. It outlasts edits to the rest of the cell, and renaming. */
export function slotOf({ occurrence }: Compiled, basis: string): string {
    return `${basis} ${occurrence}`;
}

/** The placeholders that a statement declares, with the position of the result that each receives. */
export function placeholdersOf({ node }: Compiled): { placeholder: Placeholder; index: number }[] {
    if (node.kind !== 'Assignment') return [];
    return node.assignees.flatMap((placeholder, index) =>
        placeholder.kind === 'Placeholder' ? { placeholder, index } : [],
    );
}

const NO_READERS: ReadonlySet<Statement> = new Set();
let nextSerial = 0;

/** Gives a statement its inputs and its key. */
export function link(
    compiled: Compiled,
    statementAt: (node: StatementNode) => Statement | undefined,
    pinFor: (basis: string) => Pin | undefined,
): Statement {
    const inputs = compiled.unit.inputs.flatMap((placeholder): Input | [] => {
        const { parent } = placeholder;
        const statement = parent?.kind === 'Assignment' && statementAt(parent);
        return statement ? { placeholder, statement, index: parent.assignees.indexOf(placeholder) } : [];
    });
    const basis = inputs.every(({ statement }) => statement.key)
        ? hash(compiled.code, ...inputs.map(({ statement, index }) => `${statement.key} ${index}`))
        : undefined;
    const pin = basis && needsPin(compiled) ? pinFor(basis) : undefined;
    const key = needsPin(compiled) ? pin?.key : basis;
    const lineage = hash(compiled.code, ...inputs.map(({ statement, index }) => `${statement.lineage} ${index}`));
    const followsEffect = (compiled.isEffect && !!pin) || inputs.some(({ statement }) => statement.followsEffect);
    const readers = readersBehind(inputs);
    const statement = { ...compiled, serial: nextSerial++, inputs, basis, lineage, followsEffect, pin, key, readers };
    if (compiled.reads.length > 0) statement.readers = new Set([...statement.readers, statement]);
    return statement;
}

/** Most statements add no reader, so that a long chain shares one set. */
export function readersBehind(inputs: readonly Input[]): ReadonlySet<Statement> {
    let readers = NO_READERS;
    for (const { statement } of inputs) {
        if (readers.size === 0) readers = statement.readers;
        else if (readers !== statement.readers && [...statement.readers].some((reader) => !readers.has(reader))) {
            readers = new Set([...readers, ...statement.readers]);
        }
    }
    return readers;
}

export function traceOf({ code, shows, inputs, key }: Statement): Trace {
    return { code, isShown: shows !== 'nothing', inputKeys: inputs.map(({ statement }) => statement.key), key };
}

/** Visits the statements behind `inputs`, each once, and goes no further behind one for which `visit` returns false. */
export function walkInputs(inputs: readonly Input[], visit: (input: Input) => boolean): void {
    const seen = new Set<Statement>();
    const queue = [...inputs];
    for (const input of queue) {
        if (seen.has(input.statement)) continue;
        seen.add(input.statement);
        if (visit(input)) for (const next of input.statement.inputs) queue.push(next);
    }
}
