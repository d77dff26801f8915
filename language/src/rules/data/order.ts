import { quoted } from '../../syntax';
import type { Rule } from '../rule';
import { seeAlso } from '../wording';
import { onTitanic } from './columns';
import { wording } from './reporting';

const SPLIT_FIRST = 'Split first, fit it on the training part only, and transform both parts with it.';

function fitting(className: string): string {
    return `val fitted = ${/(Classifier|Regressor)$/.test(className) ? 'model.fit(dataset)' : 'transformer.fit(table)'};`;
}

export const orderRules: readonly Rule[] = [
    {
        code: 'data/not-fitted',
        severity: 'error',
        reason: 'A model or transformer must be fitted before it is used. `fit` gives a fitted copy and changes nothing.',
        example: onTitanic(
            'out titanic.transformTable(OneHotEncoder(selector = "sex"));',
            'out titanic.transformTable(OneHotEncoder(selector = "sex").fit(titanic));',
        ),
        visit: wording({
            'not fitted': ({ className, operation }) => ({
                message: `This ${quoted(className)} is not fitted, which ${quoted(operation)} needs.`,
                help: `\`fit\` leaves it as it is and gives a fitted copy. Keep that, as in ${quoted(fitting(className))}, and use it here.`,
            }),
        }),
    },
    {
        code: 'data/leakage',
        severity: 'warning',
        reason: 'A score is too good if the test rows had a part in training, be it of the model or of a transformer.',
        example: onTitanic(
            '_, val scaled = StandardScaler(selector = "age").fitAndTransform(titanic);\nval training, val test = scaled.splitRows(0.8);',
            'val training, val test = titanic.splitRows(0.8);\nval scaler = StandardScaler(selector = "age").fit(training);',
        ),
        visit: wording({
            'fitted before split': ({ lesson }, { checker }) => ({
                message: `The ${quoted(lesson.transformer)} was fitted before the split, so it has learnt from the test rows.`,
                help: SPLIT_FIRST,
                related: seeAlso(checker, lesson.fit, 'It is fitted here.'),
            }),
            'fitted on test part': ({ lesson }, { checker }) => ({
                message: `The ${quoted(lesson.transformer)} learns from the test part, which should stand for unseen data.`,
                help: 'Fit it on the training part only, and transform both parts with it.',
                related: seeAlso(checker, lesson.fit, 'It is fitted here.'),
            }),
            'scored on training rows': ({ className, fit }, { checker }) => ({
                message: `The ${quoted(className)} is scored on rows that it was trained on, so the score will be too good.`,
                help: 'Use `splitRows`: fit on the first part, and score on the second.',
                related: seeAlso(checker, fit, 'It is trained here.'),
            }),
        }),
    },
];
