import type { Node } from '../../syntax';
import {
    columnNamed,
    contentsOf,
    isNonNumeric,
    isNumeric,
    mapColumns,
    mayHave,
    namedContents,
    opened,
    sureColumns,
    UNKNOWN_CONTENTS,
    unknownFrame,
    withoutColumns,
} from '../frames';
import type { Column, Contents, Frame } from '../frames';
import { frameOf, itemsOf, namesIn, scalarOf, selectionOf, table, textOf, UNKNOWN } from '../knowledge';
import type { Known, KnownTransformer } from '../knowledge';
import { newLineage, recoded, restored } from '../lineage';
import type { Lineage } from '../lineage';
import { isTestPart, wasSplitFrom } from '../rows';
import { checkMentions, checkNoGaps, checkNumeric } from '../use';
import type { Use } from '../use';

/** Enough for any real pipeline, and it keeps a long chain of transformations linear. */
const MAX_LESSONS = 16;

/** What a transformer does to the columns that it works on. */
interface Behaviour {
    /** The columns that it takes if it has no selector. */
    readonly takes: 'numeric' | 'non-numeric' | 'all';
    /** `mostly numbers`: text passes if it all spells numbers. */
    readonly needs?: 'numbers' | 'numbers to fit' | 'mostly numbers';
    readonly refusesGaps?: boolean;
    readonly learnsStatistics?: boolean;
    /** Whether the values mean something else afterwards. */
    readonly recodes?: boolean;
    /** `one-hot` replaces the column by one for each of its values. */
    readonly makes: ((contents: Contents) => Contents) | 'one-hot';
}

/** A gap stays one, but a statistic that is missing itself can make new gaps. */
const keepingGaps =
    (kind: Contents['kind']) =>
    ({ missing }: Contents): Contents => ({ kind, missing: missing === 'none' ? 'unknown' : missing });

const SCALER: Behaviour = {
    takes: 'numeric',
    needs: 'numbers',
    learnsStatistics: true,
    recodes: true,
    makes: keepingGaps('float'),
};

function imputer(settings: KnownTransformer['settings']): Behaviour {
    const strategy = settings.get('strategy');
    const name = strategy?.kind === 'variant' ? strategy.name : undefined;
    const replacement = scalarOf(settings.get('valueToReplace'));
    const makes = (contents: Contents): Contents => {
        const kind = contents.kind === 'null' ? 'unknown' : contents.kind;
        return replacement === null || replacement === undefined
            ? { kind, missing: 'unknown' }
            : keepingGaps(kind)(contents);
    };
    if (name === 'Mean' || name === 'Median') {
        return { takes: 'numeric', needs: 'numbers to fit', learnsStatistics: true, makes };
    }
    return { takes: 'all', learnsStatistics: name === 'Mode', makes };
}

const BEHAVIOURS: Readonly<Record<string, (settings: KnownTransformer['settings']) => Behaviour>> = {
    Discretizer: () => ({ ...SCALER, refusesGaps: true }),
    KNearestNeighborsImputer: () => ({
        takes: 'all',
        needs: 'mostly numbers',
        learnsStatistics: true,
        // It gives floats, except in a column that had no value to learn from.
        makes: (contents) => (isNumeric(contents) ? { kind: 'number', missing: 'unknown' } : UNKNOWN_CONTENTS),
    }),
    LabelEncoder: () => ({ takes: 'non-numeric', recodes: true, makes: keepingGaps('int') }),
    OneHotEncoder: () => ({ takes: 'non-numeric', makes: 'one-hot' }),
    RangeScaler: () => SCALER,
    RobustScaler: () => SCALER,
    SimpleImputer: imputer,
    StandardScaler: () => SCALER,
};

const FUNCTIONAL = 'FunctionalTableTransformer';
const SEQUENTIAL = 'SequentialTableTransformer';

/** The classes whose effect is described here. */
export const TRANSFORMERS = [...Object.keys(BEHAVIOURS), FUNCTIONAL, SEQUENTIAL];

export function newTransformer(use: Use): Known {
    return { kind: 'transformer', className: use.name, settings: use.arguments };
}

/** The columns that a fitted transformer works on. */
interface Targets {
    readonly sure: readonly string[];
    /** Whether `sure` is all of them. */
    readonly isComplete: boolean;
    mayTake(column: Column): boolean;
}

function targetsOf({ settings }: KnownTransformer, { takes }: Behaviour, fitted: Frame): Targets {
    const selector = settings.get('selector') ?? UNKNOWN;
    if (scalarOf(selector) !== null) {
        const selection = selectionOf(selector);
        return { sure: namesIn(selection), isComplete: selection.isComplete, mayTake: () => !selection.isComplete };
    }
    const [isTaken, isLeft] = takes === 'numeric' ? [isNumeric, isNonNumeric] : [isNonNumeric, isNumeric];
    // An imputer whose strategy is unknown may take the numeric columns only.
    const isVague = settings.has('strategy') && settings.get('strategy')!.kind !== 'variant';
    const isSure = (column: Column): boolean => !isVague && (takes === 'all' || isTaken(column));
    const mayTake = (column: Column): boolean => {
        if (takes === 'all') return true;
        return column.isPrefix
            ? !isLeft(column)
            : mayHave(fitted, column.name) && !isLeft(contentsOf(fitted, column.name));
    };
    const sure = sureColumns(fitted).filter(isSure);
    const isComplete = !fitted.isOpen && fitted.columns.filter(mayTake).length === sure.length;
    return { sure: sure.map(({ name }) => name), isComplete, mayTake };
}

/** A fitted transformer has the columns that it took as its selector, also when it is fitted again. */
function withChosenColumns(transformer: KnownTransformer, place: Node): KnownTransformer {
    const { className, settings, fit } = transformer;
    if (!fit) return transformer;
    if (fit.steps) return { ...transformer, settings: new Map([['transformers', { kind: 'list', items: fit.steps }]]) };
    const { sure, isComplete } = targetsOf(transformer, BEHAVIOURS[className]!(settings), fit.frame);
    const items = sure.map((value): Known => ({ kind: 'scalar', value, place }));
    return {
        ...transformer,
        settings: new Map(settings).set('selector', isComplete ? { kind: 'list', items } : UNKNOWN),
    };
}

export function fit(use: Use, given: Known, frame: Frame, place: Node): Known {
    if (given.kind !== 'transformer' || given.className === FUNCTIONAL) return given;
    const transformer = withChosenColumns(given, place);
    const { className, settings } = transformer;
    if (className === SEQUENTIAL) {
        let current = frame;
        const steps = itemsOf(settings.get('transformers') ?? UNKNOWN).map((step) => {
            const fitted = fit(use, step, current, place);
            current = transform(use, fitted, current, place);
            return fitted;
        });
        return { ...transformer, fit: { frame, lesson: undefined, steps } };
    }
    const behaviour = BEHAVIOURS[className]!(settings);
    const { mentions } = selectionOf(settings.get('selector') ?? UNKNOWN);
    const needsNumbers = behaviour.needs === 'numbers' || behaviour.needs === 'numbers to fit';
    checkMentions(use, frame, mentions, needsNumbers ? 'numeric' : 'existing', className);

    const { sure, isComplete } = targetsOf(transformer, behaviour, frame);
    const columns = sure.map((name) => namedContents(frame, name));
    if (behaviour.needs === 'mostly numbers') {
        const texts = columns.filter(({ kind }) => kind === 'text');
        checkNumeric(use, texts, place, { user: className, isCertain: false });
    }
    if (behaviour.refusesGaps) checkNoGaps(use, columns, place, className);

    const lesson = { transformer: className, fit: use.place, rows: frame.rows, columns: isComplete ? sure : undefined };
    const hasLeaked = behaviour.learnsStatistics && isTestPart(frame.rows);
    if (hasLeaked) use.report({ kind: 'fitted on test part', lesson }, place, false);
    // Labels that are all given in order get the same codes from any rows.
    const order = settings.get('partialOrder');
    const rows = hasLeaked || (order && itemsOf(order).length > 0) ? undefined : frame.rows;
    const recoding = behaviour.recodes ? { transformer: className, fit: use.place, rows } : undefined;
    return {
        ...transformer,
        fit: { frame, lesson: behaviour.learnsStatistics && !hasLeaked ? lesson : undefined, recoding },
    };
}

/** Undefined, after reporting it, if the table lacks one of them. */
function fittedTargets(
    use: Use,
    transformer: KnownTransformer,
    behaviour: Behaviour,
    frame: Frame,
    place: Node,
): Targets | undefined {
    const targets = targetsOf(transformer, behaviour, transformer.fit!.frame);
    const name = targets.sure.find((target) => !mayHave(frame, target));
    if (name === undefined) return targets;
    // If it lacked the column when it was fitted, that has been reported.
    if (mayHave(transformer.fit!.frame, name)) {
        use.report({ kind: 'unknown column', column: { name }, frame, neededBy: transformer.className }, place);
    }
    return undefined;
}

function isFitted(use: Use, { className, fit }: KnownTransformer): boolean {
    const place = use.arguments.has('fittedTransformer') ? use.placeOf('fittedTransformer') : use.place;
    if (!fit) use.report({ kind: 'not fitted', className, operation: use.name }, place);
    return fit !== undefined;
}

export function transform(use: Use, transformer: Known, frame: Frame, place: Node): Frame {
    if (transformer.kind !== 'transformer') return unknownFrame();
    const { className, settings, fit } = transformer;
    if (className === FUNCTIONAL) return frameOf(use.invoke(settings.get('transformer') ?? UNKNOWN, table(frame)));
    if (!isFitted(use, transformer)) return unknownFrame();
    if (fit!.steps) return fit!.steps.reduce((current, step) => transform(use, step, current, place), frame);

    const behaviour = BEHAVIOURS[className]!(settings);
    const targets = fittedTargets(use, transformer, behaviour, frame, place);
    if (!targets) return unknownFrame();
    const columns = targets.sure.map((name) => namedContents(frame, name));
    if (frame !== fit!.frame) {
        if (behaviour.needs === 'numbers') checkNumeric(use, columns, place, { user: className });
        if (behaviour.refusesGaps) checkNoGaps(use, columns, place, className);
    }

    const { lesson } = fit!;
    const hasLeaked = lesson && wasSplitFrom(frame.rows, lesson.rows);
    if (hasLeaked) use.report({ kind: 'fitted before split', lesson }, use.place, false);
    const taught =
        lesson && !hasLeaked ? { ...frame, lessons: [...frame.lessons.slice(1 - MAX_LESSONS), lesson] } : frame;

    const sure = new Set(targets.sure);
    const isSure = (column: Column): boolean => !column.isPrefix && sure.has(column.name);
    const { makes } = behaviour;
    if (makes === 'one-hot') return oneHotEncoded(use, transformer, taught, targets);
    return mapColumns(taught, (column) => {
        if (!isSure(column) && !targets.mayTake(column)) return undefined;
        const contents = isSure(column) ? makes(column) : eitherOf(column, makes(column));
        return { ...contents, lineage: lineageAfter(transformer, behaviour, column, isSure(column)) };
    });
}

/**
 * A scaler without a selector counts as taking a column of unknown type, since only numbers get into a model. An
 * encoder that follows it takes that proof away.
 */
function lineageAfter(
    { settings, fit }: KnownTransformer,
    { takes }: Behaviour,
    column: Column,
    isSure: boolean,
): Lineage | undefined {
    const { recoding, frame } = fit!;
    if (!recoding) return column.lineage;
    const isEncoder = takes === 'non-numeric';
    if (isEncoder && !isNumeric(column) && column.lineage?.recodings.length) return newLineage();
    if (isSure) return recoded(column.lineage, recoding);
    if (scalarOf(settings.get('selector')) !== null) return newLineage();
    if (isEncoder) return { ...(column.lineage ?? newLineage()), possibleEncoder: recoding };
    return columnNamed(frame, column.name)?.isCertain ? recoded(column.lineage, recoding) : newLineage();
}

function eitherOf(a: Contents, b: Contents): Contents {
    const kind = a.kind === b.kind ? a.kind : isNumeric(a) && isNumeric(b) ? 'number' : 'unknown';
    return { kind, missing: a.missing === b.missing ? a.missing : 'unknown' };
}

function oneHotEncoded(use: Use, encoder: KnownTransformer, frame: Frame, targets: Targets): Frame {
    const separator = textOf(encoder.settings.get('separator')) ?? '';
    const familyOf = (name: string, isCertain: boolean): Column => {
        return { name: name + separator, isPrefix: true, isCertain, kind: 'int', missing: 'none' };
    };
    const fitted = encoder.fit!.frame;
    const doubtful = frame.columns.filter((column) => !targets.sure.includes(column.name) && targets.mayTake(column));
    const families = [
        // A column has a value to encode unless all of it is missing.
        ...targets.sure.map((name) => familyOf(name, contentsOf(fitted, name).missing === 'none')),
        ...doubtful.map(({ name, isPrefix }) => ({ ...familyOf(name, false), ...(isPrefix && { name }) })),
    ];
    const marked = mapColumns(frame, (column) => {
        const mayBeOverwritten = !column.isPrefix && families.some(({ name }) => column.name.startsWith(name));
        return { ...(mayBeOverwritten && UNKNOWN_CONTENTS), ...(doubtful.includes(column) && { isCertain: false }) };
    });
    const rest = targets.sure.reduce(
        (current, name) =>
            withoutColumns(current, [name], {
                operation: encoder.className,
                place: use.place,
                successor: familyOf(name, true),
            }),
        frame.isOpen && !targets.isComplete ? opened(marked) : marked,
    );
    return { ...rest, columns: [...rest.columns, ...families] };
}

export function inverseTransform(use: Use, transformer: Known, frame: Frame, place: Node): Frame {
    const vague = { ...unknownFrame(frame.rows), isKnownToHaveRows: frame.isKnownToHaveRows };
    if (transformer.kind !== 'transformer' || !isFitted(use, transformer)) return vague;
    const { className, settings, fit } = transformer;
    if (fit!.steps)
        return fit!.steps.reduceRight((current, step) => inverseTransform(use, step, current, place), frame);
    const behaviour = BEHAVIOURS[className]?.(settings);
    const targets =
        behaviour && behaviour.makes !== 'one-hot' && fittedTargets(use, transformer, behaviour, frame, place);
    if (!targets) return vague;
    const isChanged = (column: Column): boolean => targets.sure.includes(column.name) || targets.mayTake(column);
    const undone = ({ lineage }: Column): Contents => ({
        ...UNKNOWN_CONTENTS,
        lineage: restored(lineage, fit!.recoding),
    });
    return { ...mapColumns(frame, (column) => (isChanged(column) ? undone(column) : undefined)), lessons: [] };
}
