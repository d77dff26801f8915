import type { Node } from '../../syntax';
import { contentsOf, loosened, mayHave, mayHavePrefix, sureColumns, UNKNOWN_CONTENTS } from '../frames';
import { unknownFrame, withColumn } from '../frames';
import type { Frame } from '../frames';
import { frameOf, namesIn, selectionOf, textOf, UNKNOWN } from '../knowledge';
import type { Known, KnownDataset, KnownModel } from '../knowledge';
import { overlap } from '../rows';
import { checkMentions, checkNoGaps, checkNumeric } from '../use';
import type { Use } from '../use';
import { dropping, selecting } from './columns';
import { lessonsIn } from './rows';

type Fit = NonNullable<KnownModel['fit']>;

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

/** For models whose demands on the data are their own. */
export function fitted(use: Use): Known {
    if (use.receiver.kind !== 'model') return UNKNOWN;
    return { ...use.receiver, fit: { place: use.place, features: [], target: undefined, rows: {} } };
}

/** A classical model learns from numbers without gaps. */
export function fittedClassical(use: Use): Known {
    if (use.receiver.kind !== 'model') return UNKNOWN;
    const { className } = use.receiver;
    const { data, place } = dataOf(use);
    const { frame, features, target } = datasetOf(data);
    const columns = sureColumns(features);
    if (checkNumeric(use, columns, place, { user: className, role: 'feature' }))
        checkNoGaps(use, columns, place, className);
    if (target !== undefined) {
        const column = { ...contentsOf(frame, target), name: target };
        checkNoGaps(use, [column], place, className, 'target');
        // Text passes if it all spells numbers.
        if (className.endsWith('Regressor') && column.kind === 'text') {
            checkNumeric(use, [column], place, { user: className, role: 'target', isCertain: false });
        }
    }
    const learnt = features.columns.filter(({ isCertain, isPrefix }) => isCertain || isPrefix);
    return { ...use.receiver, fit: { place: use.place, features: learnt, target, rows: frame.rows } };
}

/** Undefined if the model is unknown, or, after reporting it, not fitted. */
export function fitOf(use: Use): Fit | undefined {
    if (use.receiver.kind !== 'model') return undefined;
    const { className, fit } = use.receiver;
    if (!fit) use.report({ kind: 'not fitted', className, operation: use.name }, use.place);
    return fit;
}

/** Whether nothing was reported about a column that is lacking. */
function checkFeatures(use: Use, { features }: Fit, frame: Frame, place: Node): boolean {
    const { className } = use.receiver as KnownModel;
    const lacking = features.filter(({ name, isPrefix }) => !(isPrefix ? mayHavePrefix : mayHave)(frame, name));
    const column = lacking.find(({ isCertain }) => isCertain) ?? lacking[0];
    if (column) {
        use.report({ kind: 'unknown column', column, frame, neededBy: className }, place, column.isCertain);
        return false;
    }
    const given = features.flatMap(({ name, isPrefix }) => (isPrefix ? [] : [{ ...contentsOf(frame, name), name }]));
    if (checkNumeric(use, given, place, { user: className, role: 'feature' }))
        checkNoGaps(use, given, place, className);
    return true;
}

/** The table may hold the target already; the prediction replaces it. */
export function prediction(use: Use): Known {
    const fit = fitOf(use);
    const { data, place } = dataOf(use);
    if (!fit || (data.kind !== 'table' && data.kind !== 'dataset')) return UNKNOWN;
    const input = data.kind === 'dataset' ? data.features : data.frame;
    checkFeatures(use, fit, input, place);
    if (fit.target === undefined) return UNKNOWN;
    const rest = dropping(input, use, [fit.target]);
    const frame = withColumn(rest, fit.target, UNKNOWN_CONTENTS);
    return { kind: 'dataset', frame, features: loosened(rest), extras: loosened(rest), target: fit.target };
}

export function score(use: Use): void {
    const fit = fitOf(use);
    if (!fit) return;
    const { className } = use.receiver as KnownModel;
    const { data, place } = dataOf(use);
    const frame = frameOf(data);
    if (!checkFeatures(use, fit, frame, place)) return;
    if (fit.target !== undefined && !mayHave(frame, fit.target)) {
        use.report({ kind: 'unknown column', column: { name: fit.target }, frame, neededBy: use.name }, place);
    } else if (overlap(frame.rows, fit.rows)) {
        use.report({ kind: 'scored on training rows', className, fit: fit.place }, place, false);
    } else {
        const lesson = lessonsIn(frame).find(({ rows }) => overlap(rows, frame.rows));
        if (lesson) use.report({ kind: 'fitted on test part', lesson }, place, false);
    }
}
