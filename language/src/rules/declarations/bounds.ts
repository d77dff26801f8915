/** The `where` lists that limit the values of parameters. */
import { parametersOf, printScalar, scalar, stringOf } from '../../semantics';
import type { Checker, Value, ValueSubstitutions } from '../../semantics';
import { insertion, quoted } from '../../syntax';
import type { Callable, ComparisonOperator, Constraint, Node, Parameter } from '../../syntax';
import { isA, isConstantParameter, ownerOf, stemsFromMistake } from '../questions';
import { onEach } from '../rule';
import type { Finding, Rule, Topic } from '../rule';
import { describeType } from '../wording';

type Numeric = number | bigint;

const comparisons: Record<ComparisonOperator, { phrase: string; holds(value: Numeric, bound: Numeric): boolean }> = {
    '<': { phrase: 'less than', holds: (value, bound) => value < bound },
    '<=': { phrase: 'at most', holds: (value, bound) => value <= bound },
    '>=': { phrase: 'at least', holds: (value, bound) => value >= bound },
    '>': { phrase: 'greater than', holds: (value, bound) => value > bound },
};

const bounded = (parameters: string, bound: string): string =>
    `segment show(${parameters}) where { ${bound} } {\n    print(n);\n}`;

function numberOf(value: Value | undefined): Numeric | undefined {
    const isNumber = value?.kind === 'scalar' && (typeof value.value === 'number' || typeof value.value === 'bigint');
    return isNumber ? (value.value as Numeric) : undefined;
}

function constraintsOf(owner: Node | undefined): readonly Constraint[] {
    return owner && 'constraints' in owner ? (owner.constraints?.items ?? []) : [];
}

function boundsOf(parameter: Parameter, checker: Checker): Constraint[] {
    return constraintsOf(ownerOf(parameter)).filter((constraint) => checker.declarationOf(constraint) === parameter);
}

/** The first bound that a parameter's value breaks. */
function violationOf(parameter: Parameter, values: ValueSubstitutions, checker: Checker): Finding | undefined {
    const value = numberOf(values.get(parameter));
    if (value === undefined) return undefined;
    for (const { operator, bound, message } of boundsOf(parameter, checker)) {
        const limit = numberOf(checker.constantOf(bound, values));
        if (limit === undefined || comparisons[operator].holds(value, limit)) continue;
        const needed = `${comparisons[operator].phrase} ${printScalar(limit)}`;
        return {
            message: `${quoted(parameter.name.text)} must be ${needed}, but is ${printScalar(value)}.`,
            help: (message && stringOf(checker.constantOf(message, values))) || `Pass a number that is ${needed}.`,
        };
    }
    return undefined;
}

const invalidValue: Rule = {
    code: 'parameter-bound/invalid-value',
    severity: 'error',
    reason: 'An argument or default value that is known before the run must keep to the bounds of its parameter.',
    example: { bad: 'Table({"a": [1, 2]}).splitRows(80)', good: 'Table({"a": [1, 2]}).splitRows(0.8)' },
    visit: {
        ...onEach(['Call', 'AnnotationCall'], (call, { checker, report }) => {
            if (constraintsOf(checker.calleeOf(call)).length === 0) return;
            const values = checker.argumentValuesOf(call);
            for (const [parameter, { value }] of checker.argumentsOf(call)) {
                const finding = violationOf(parameter, values, checker);
                if (finding) report(value, finding);
            }
        }),
        Parameter(parameter, { checker, report }) {
            const { defaultValue, name } = parameter;
            const bounds = defaultValue ? boundsOf(parameter, checker) : [];
            if (!defaultValue || bounds.length === 0) return;
            const value = checker.constantOf(defaultValue);
            const violation = violationOf(parameter, new Map([[parameter, value]]), checker);
            if (violation) return report(defaultValue, violation);
            if (
                numberOf(value) === undefined ||
                bounds.every(({ bound }) => checker.constantOf(bound).kind !== 'unknown')
            )
                return;
            report(defaultValue, {
                message: `A bound of ${quoted(name.text)} depends on another parameter, so this default value may break it.`,
                help: 'Remove the default value, or put the bound on the other parameter.',
            });
        },
    },
};

const boundedParameter: Rule = {
    code: 'parameter-bound/parameter',
    severity: 'error',
    reason: 'Bounds are checked before the run, so they apply to numbers that are passed to `const` parameters.',
    example: { bad: bounded('n: Int', 'n > 0'), good: bounded('const n: Int', 'n > 0') },
    visit: {
        Constraint(constraint, { checker, report }) {
            const parameter = checker.declarationOf(constraint);
            // The library also bounds parameters that take any value; an argument is checked if it happens to be known.
            if (parameter?.kind !== 'Parameter' || checker.binder.isLibrary(constraint)) return;
            const type = checker.typeOf(parameter);
            const name = quoted(parameter.name.text);
            if (!isA(checker, type, 'Float')) {
                const message = `Only an \`Int\` or \`Float\` can have a bound, but ${name} is ${describeType(checker, type)}.`;
                report(constraint.target, {
                    message,
                    help: 'Remove the bound.',
                    isConsequence: stemsFromMistake(type),
                });
            } else if (!isConstantParameter(parameter)) {
                report(constraint.target, {
                    message: `Only a \`const\` parameter can have a bound, but ${name} is none.`,
                    help: `Write \`const\` before ${name}.`,
                    fix: insertion(parameter.name.start, 'const '),
                    isConsequence: boundsOf(parameter, checker)[0] !== constraint,
                });
            }
        },
    },
};

const rightOperand: Rule = {
    code: 'parameter-bound/right-operand',
    severity: 'error',
    reason: 'A bound is a number that is known before the run. It may use the `const` parameters.',
    example: { bad: bounded('const n: Int', 'n > "0"'), good: bounded('const n: Int', 'n > 0') },
    visit: {
        ConstraintList({ items, parent }, { checker, report }) {
            const numbers = parametersOf(parent as Callable).filter(
                (it) => isConstantParameter(it) && isA(checker, checker.typeOf(it), 'Float'),
            );
            // Distinct samples, so that a difference of two parameters is not zero.
            const samples = new Map(numbers.map((parameter, index) => [parameter, scalar(BigInt(index + 1))]));
            for (const { bound } of items) {
                if (numberOf(checker.constantOf(bound, samples)) !== undefined) continue;
                report(bound, {
                    message: 'A bound must be a number that is known before the run.',
                    help: 'Use numbers and `const` parameters only.',
                    isConsequence: stemsFromMistake(checker.typeOf(bound)),
                });
            }
        },
    },
};

const message: Rule = {
    code: 'constraint/message',
    severity: 'error',
    reason: 'The message of a bound is shown before the run, when only the `const` parameters have values.',
    example: {
        bad: bounded('const n: Int', 'n > 0 else `{ n + 1 } is too small.`'),
        good: bounded('const n: Int', 'n > 0 else `{ n } is too small.`'),
    },
    givesWayToInnerErrors: true,
    visit: {
        Constraint(constraint, { checker, report }) {
            for (const part of constraint.message?.kind === 'Template' ? constraint.message.parts : []) {
                const target = part.kind === 'Reference' ? checker.declarationOf(part) : undefined;
                const isLibraryParameter = target?.kind === 'Parameter' && checker.binder.isLibrary(target);
                if (
                    part.kind === 'TemplateText' ||
                    isLibraryParameter ||
                    (target?.kind === 'Parameter' && isConstantParameter(target))
                )
                    continue;
                report(part, {
                    message: 'Only the name of a `const` parameter can be filled into the message of a bound.',
                    help: 'Put such a name in the braces, or write the rest as plain text.',
                });
            }
        },
    },
};

export const boundRules: Topic = { title: 'Bounds', rules: [invalidValue, boundedParameter, rightOperand, message] };
