/** Unresolved names whose place shows that something other than a name was meant. */
import { isLambda, membersOfUnion, signatureIn } from '../../semantics';
import type { Checker } from '../../semantics';
import { enclosing, insertion, quoted, replacement, spellString, walk } from '../../syntax';
import type { Argument, Expression, Reference } from '../../syntax';
import { isA, rowInScope } from '../questions';
import type { Advice, RuleContext } from '../rule';
import { lambdaSketch, variantAdvice } from '../types/mismatch-advice';
import { textOf } from '../wording';

const DATA_FILE = /^[\w./]+\.(csv|json|parquet|tsv|txt|xlsx?|png|jpe?g)$/;

function takesText(argument: Argument, checker: Checker): boolean {
    return membersOfUnion(checker.expectedTypeOf(argument)).some((type) => checker.isCore(type, 'String'));
}

function quotingAdvice({ target }: Reference): Advice {
    return { help: `If you mean the text, put it in quotes: ${quoted(spellString(target.text))}.` };
}

/** `Table.fromCsvFile(sales.csv)` */
export function unquotedPath(inner: Expression, { checker, document }: RuleContext): Advice | undefined {
    const argument = enclosing(inner, 'Argument');
    const text = argument ? textOf(document, argument.value) : '';
    if (!argument || !DATA_FILE.test(text) || !takesText(argument, checker)) return undefined;
    const path = spellString(text);
    return {
        help: `A path is a text, so it stands in quotes: ${quoted(path)}.`,
        fix: replacement(argument.value, path),
    };
}

/** `age` in `table.getColumn(age)`, `row[age]` or `table.removeColumns([age])`. */
export function unquotedText(use: Reference, { checker }: RuleContext): Advice | undefined {
    const user = use.parent?.kind === 'ListLiteral' ? use.parent.parent : use.parent;
    if (user?.kind === 'MapEntry' && user.key === use) return quotingAdvice(use);
    const isColumn =
        user?.kind === 'IndexedAccess' && user.index === use && isA(checker, checker.typeOf(user.receiver), 'Row');
    if (!isColumn && !(user?.kind === 'Argument' && takesText(user, checker))) return undefined;
    return quotingAdvice(use);
}

/** `table.filterRows(row["age"] > 18)` */
export function forgottenLambda(use: Reference, { checker }: RuleContext): Advice | undefined {
    for (let argument = enclosing(use, 'Argument'); argument; argument = enclosing(argument, 'Argument')) {
        const signature = signatureIn(checker.expectedTypeOf(argument));
        const [first] = signature?.parameters ?? [];
        if (!signature || !first) continue;
        const start = lambdaSketch(signature, '');
        if (isLambda(argument.value) && argument.value.parameters.items.length === 0) {
            return { help: `A lambda names what it is given in its parentheses: ${quoted(`${start}...`)}.` };
        }
        if (argument.value === use || hasLambda(argument)) return undefined;
        if (signature.parameters.some(({ name }) => name === use.target.text)) {
            const help = `The argument must be a lambda, which declares ${quoted(use.target.text)}: start it with ${quoted(start.trim())}.`;
            return { help, fix: insertion(argument.value.start, start) };
        }
        const operand = isA(checker, first.type, 'Row') ? `${first.name}[${spellString(use.target.text)}]` : first.name;
        return { help: `The argument must be a lambda, as in ${quoted(`${start}${operand} ...`)}.` };
    }
    return undefined;
}

function hasLambda(argument: Argument): boolean {
    let found = false;
    walk(argument, (node) => !(found ||= isLambda(node)));
    return found;
}

/** In a lambda that is given a row: `age` in `age > 18`, `female` in `row["sex"] == female`, or the row by a wrong name. */
export function besideRow(use: Reference, { checker }: RuleContext): Advice | undefined {
    const { parent, target } = use;
    const row = rowInScope(use, checker);
    if (row && parent?.kind === 'IndexedAccess' && parent.receiver === use)
        return { help: `This lambda calls its row ${quoted(row)}.` };
    if (!row || parent?.kind !== 'Infix') return undefined;
    const isCompared = parent.right === use && parent.operator.endsWith('=') && !/[<>]/.test(parent.operator);
    if (isCompared) return quotingAdvice(use);
    return { help: `For the cell in that column, write ${quoted(`${row}[${spellString(target.text)}]`)}.` };
}

/** `SimpleImputer(Mean)` and `SimpleImputer(Strategy.Mean)` */
export function bareVariant(use: Reference, { checker }: RuleContext): Advice | undefined {
    const argument = /^[A-Z]/.test(use.target.text) ? enclosing(use, 'Argument') : undefined;
    if (argument?.value.start !== use.start) return undefined;
    const { text } = use.parent?.kind === 'MemberAccess' ? use.parent.member.target : use.target;
    return variantAdvice(checker.expectedTypeOf(argument), text);
}
