import type { Node } from '../../syntax';
import {
    contentsOf,
    frameWith,
    loosened,
    mayHave,
    mayHavePrefix,
    namedContents,
    sureColumns,
    UNKNOWN_CONTENTS,
    unknownFrame,
    withColumn,
} from '../frames';
import type { Frame } from '../frames';
import { frameOf, namesIn, selectionOf, table, textOf, UNKNOWN } from '../knowledge';
import type { FittedModel, Known, KnownDataset, KnownModel } from '../knowledge';
import { overlap } from '../rows';
import { checkMentions, checkNoGaps, checkNumeric } from '../use';
import type { Named, Use } from '../use';
import { dropping, selecting } from './columns';
import { checkRecodings } from './recodings';
import { lessonsIn } from './rows';

export function dataset(use: Use, frame: Frame): Known {
    const [target, extras] = [selectionOf(use.argument('targetName')), selectionOf(use.argument('extraNames'))];
    checkMentions(use, frame, [...target.mentions, ...extras.mentions], 'existing');
    const rest = dropping(frame, use, [...namesIn(target), ...namesIn(extras)]);
    return {
        kind: 'dataset',
        frame,
        features: target.isComplete && extras.isComplete ? rest : loosened(rest),
        extras: selecting(frame, use, extras),
        target: textOf(use.argument('targetName')),
        isTimeSeries: use.arguments.has('windowSize'),
    };
}

export function datasetOf(known: Known): KnownDataset {
    if (known.kind === 'dataset') return known;
    const frame = unknownFrame();
    return { kind: 'dataset', frame, features: frame, extras: frame, target: undefined };
}

export function newModel(use: Use): Known {
    return { kind: 'model', className: use.name };
}

/** Each method of a model takes its data first. */
function dataOf(use: Use): { data: Known; place: Node } {
    const [parameter = ''] = use.arguments.keys();
    return { data: use.argument(parameter), place: use.placeOf(parameter) };
}

/** Models learn from numbers without gaps. */
function checkFeatures(use: Use, { className }: KnownModel, features: readonly Named[], place: Node): void {
    if (checkNumeric(use, features, place, { user: className, role: 'feature' })) {
        checkNoGaps(use, features, place, className);
    }
}

/** What a model takes as its target. `mostly numbers`: text passes if it all spells numbers. */
type TargetNeed = 'anything' | 'numbers' | 'mostly numbers';

function checkTarget(use: Use, { className }: KnownModel, needs: TargetNeed): void {
    const { data, place } = dataOf(use);
    const { frame, target } = datasetOf(data);
    if (target === undefined) return;
    const column = namedContents(frame, target);
    checkNoGaps(use, [column], place, className, 'target');
    if (needs === 'numbers' || (needs === 'mostly numbers' && column.kind === 'text')) {
        checkNumeric(use, [column], place, { user: className, role: 'target', isCertain: needs === 'numbers' });
    }
}

function fittedOnFeatures(use: Use, model: KnownModel, needs: TargetNeed): Known {
    const { data, place } = dataOf(use);
    const { frame, features, target } = datasetOf(data);
    checkFeatures(use, model, sureColumns(features), place);
    checkTarget(use, model, needs);
    const learnt = features.columns.filter(({ isCertain, isPrefix }) => isCertain || isPrefix);
    const targetContents = target === undefined ? undefined : contentsOf(frame, target);
    return { ...model, fit: { place: use.place, features: learnt, target, targetContents, rows: frame.rows } };
}

/** All that is known is that it is fitted. */
function fittedSomehow(use: Use, model: KnownModel): Known {
    return { ...model, fit: { place: use.place, features: [], target: undefined, rows: {} } };
}

const onModel =
    (fit: (use: Use, model: KnownModel) => Known) =>
    (use: Use): Known =>
        use.receiver.kind === 'model' ? fit(use, use.receiver) : UNKNOWN;

export const fittedClassical = onModel((use, model) =>
    fittedOnFeatures(use, model, model.className.endsWith('Regressor') ? 'mostly numbers' : 'anything'),
);

export const fittedBaseline = onModel((use, model) => fittedOnFeatures(use, model, 'numbers'));

export const fittedArima = onModel((use, model) => {
    checkTarget(use, model, 'numbers');
    return fittedSomehow(use, model);
});

/** The library looks only at the first table that a network learns from. */
export const fittedNetwork = onModel((use, model) => {
    const { data } = dataOf(use);
    const isChecked = data.kind === 'dataset' && data.isTimeSeries === false && !model.fit;
    return isChecked ? fittedOnFeatures(use, model, 'numbers') : fittedSomehow(use, model);
});

/** Undefined if the receiver is unknown, or, after reporting it, not fitted. */
export function fittedModel(use: Use): FittedModel | undefined {
    if (use.receiver.kind !== 'model') return undefined;
    const { className, fit } = use.receiver;
    if (!fit) use.report({ kind: 'not fitted', className, operation: use.name }, use.place);
    return fit && { ...use.receiver, fit };
}

function hasFeatures(use: Use, { className, fit }: FittedModel, frame: Frame, place: Node): boolean {
    const lacking = fit.features.filter(({ name, isPrefix }) => !(isPrefix ? mayHavePrefix : mayHave)(frame, name));
    const column = lacking.find(({ isCertain }) => isCertain) ?? lacking[0];
    if (column) use.report({ kind: 'unknown column', column, frame, neededBy: className }, place, column.isCertain);
    return !column;
}

/** Whether nothing was reported about a column that is lacking. */
function checkInput(use: Use, model: FittedModel, frame: Frame, place: Node): boolean {
    if (!hasFeatures(use, model, frame, place)) return false;
    const given = model.fit.features.flatMap(({ name, isPrefix }) => (isPrefix ? [] : namedContents(frame, name)));
    checkFeatures(use, model, given, place);
    return true;
}

/** The table may hold the target already; the prediction replaces it. */
function predicted(use: Use, model: FittedModel, input: Frame): Known {
    const { target, rows } = model.fit;
    if (target === undefined) return UNKNOWN;
    const rest = dropping(input, use, [target]);
    const frame = withColumn(rest, target, UNKNOWN_CONTENTS);
    const recalledBy = overlap(input.rows, rows) ? model : undefined;
    return { kind: 'dataset', frame, features: loosened(rest), extras: loosened(rest), target, recalledBy };
}

export function prediction(use: Use): Known {
    const model = fittedModel(use);
    const { data, place } = dataOf(use);
    if (!model || (data.kind !== 'table' && data.kind !== 'dataset')) return UNKNOWN;
    const input = data.kind === 'dataset' ? data.features : data.frame;
    if (checkInput(use, model, input, place)) checkRecodings(use, model, input, place);
    return predicted(use, model, input);
}

/** A network that meets a gap predicts NaN and does not fail. */
export function networkPrediction(use: Use): Known {
    const model = fittedModel(use);
    const { data, place } = dataOf(use);
    if (!model || data.kind !== 'table') return UNKNOWN;
    if (hasFeatures(use, model, data.frame, place)) checkRecodings(use, model, data.frame, place);
    return predicted(use, model, data.frame);
}

function reportRecall(use: Use, { className, fit }: FittedModel, place: Node): void {
    use.report({ kind: 'scored on training rows', className, fit: fit.place }, place, false);
}

/** A metric of a model. */
export function score(use: Use): void {
    const model = fittedModel(use);
    const { data, place } = dataOf(use);
    const frame = frameOf(data);
    if (!model || !checkInput(use, model, frame, place)) return;
    const { target, rows } = model.fit;
    if (target !== undefined && !mayHave(frame, target)) {
        use.report({ kind: 'unknown column', column: { name: target }, frame, neededBy: use.name }, place);
        return;
    }
    const isRecall = overlap(frame.rows, rows);
    const lesson = isRecall ? undefined : lessonsIn(frame).find((each) => overlap(each.rows, frame.rows));
    if (isRecall) reportRecall(use, model, place);
    if (lesson) use.report({ kind: 'fitted on test part', lesson }, place, false);
    checkRecodings(use, model, frame, place, { isScored: true, leaked: lesson });
}

/** A metric of `ClassificationMetrics` or `RegressionMetrics`. */
export function scoreOfPrediction(use: Use): void {
    const { recalledBy } = datasetOf(use.argument('predicted'));
    if (recalledBy) reportRecall(use, recalledBy, use.placeOf('predicted'));
}

/** Makes of a metric the one that gives a table of all metrics. */
export const summary =
    (check: (use: Use) => void) =>
    (use: Use): Known => {
        check(use);
        const metric = withColumn(frameWith([]), 'metric', { kind: 'text', missing: 'none' });
        return table(withColumn(metric, 'value', { kind: 'number', missing: 'unknown' }));
    };
