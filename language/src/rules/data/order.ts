import type { Problem } from '../../data';
import { quoted } from '../../syntax';
import type { Finding, Rule } from '../rule';
import { seeAlso } from '../wording';
import { onTitanic } from './columns';
import { theColumns } from './phrases';
import { wording } from './reporting';
import type { Situation } from './reporting';

const SPLIT_FIRST = 'Split first, fit it on the training part only, and transform both parts with it.';

function fitting(className: string): string {
    return `val fitted = ${/(Classifier|Regressor)$/.test(className) ? 'model.fit(dataset)' : 'transformer.fit(table)'};`;
}

function transformedDifferently(
    { className, names, trained, given }: Problem & { kind: 'transformed differently' },
    { checker }: Situation,
): Finding {
    const start = `The ${quoted(className)} was trained on ${theColumns(names)}`;
    const [they, them] = names.length > 1 ? ['they have', 'them'] : ['it has', 'it'];
    const related = [
        ...(trained ? seeAlso(checker, trained.fit, 'The transformer of the training data is fitted here.') : []),
        ...(given ? seeAlso(checker, given.fit, 'The transformer of this data is fitted here.') : []),
    ];
    if (!trained) {
        const extra = quoted(given!.transformer);
        return {
            message: `${start} without the ${extra} that has transformed ${them} here, so the result will mislead.`,
            help: `Leave out that step here, or train the model on data that the same fitted ${extra} has transformed.`,
            related,
        };
    }
    const needed = quoted(trained.transformer);
    const other =
        given?.transformer === trained.transformer
            ? 'one that was fitted on other rows'
            : given && `a ${quoted(given.transformer)}`;
    const here = other ? `${they} been through ${other}` : `${they} not been through it`;
    return {
        message: `${start} after a ${needed}, but here ${here}, so the result will mislead.`,
        help: `Transform this data with the same fitted ${needed} as the training data${given ? ' instead' : ''}: \`table.transformTable(fitted)\`.`,
        related,
    };
}

const SCALED = `val training, val test = titanic.selectColumns(["fare", "survived"]).splitRows(0.8);
val scaler, val scaled = StandardScaler(selector = "fare").fitAndTransform(training);
val tree = DecisionTreeClassifier().fit(scaled.toTabularDataset("survived"));`;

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
    {
        code: 'data/transformer-mismatch',
        severity: 'warning',
        reason: 'A model understands values only as they were scaled and encoded in training, by the same fitted transformers.',
        example: onTitanic(
            `${SCALED}\nout tree.accuracy(test);`,
            `${SCALED}\nout tree.accuracy(test.transformTable(scaler));`,
        ),
        visit: wording({ 'transformed differently': transformedDifferently }),
    },
];
