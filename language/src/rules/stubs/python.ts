/** The annotations that tie a stub to Python. */
import { annotationCallOf, annotationValuesOf, pythonMacroOf, stringOf } from '../../semantics';
import { quoted } from '../../syntax';
import { keywordRemoval } from '../fixes';
import { inStub, onDeclarations } from '../rule';
import type { Rule, Topic } from '../rule';
import { listOf, namesOf } from '../wording';

const SIZE = '@Pure fun size(items: List<Any>) -> result: Int';

const invalidTemplate: Rule = {
    code: 'python-macro/invalid-template-expression',
    severity: 'error',
    reason: 'In a macro, `$name` stands for the argument of a parameter, and `$this` for the receiver of a method.',
    example: inStub(`@PythonMacro("len($list)")\n${SIZE}`, `@PythonMacro("len($items)")\n${SIZE}`),
    visit: {
        Fun(fun, { checker, report }) {
            const call = annotationCallOf(checker, fun, 'PythonMacro');
            if (!call) return;
            const hasReceiver = fun.parent?.kind === 'ClassBody' && !fun.isStatic;
            const known = [...(hasReceiver ? ['this'] : []), ...namesOf(fun.parameters.items)].map(
                (name) => `$${name}`,
            );
            const unknown = [...new Set(pythonMacroOf(checker, fun)?.match(/\$[A-Za-z_]\w*/g))].filter(
                (it) => !known.includes(it),
            );
            if (unknown.length === 0) return;
            report(call.target, {
                message: `${quoted(fun.name.text)} has nothing to fill in for ${listOf(unknown)}.`,
                help: known.length > 0 ? `The macro can use ${listOf(known)}.` : 'Add a parameter of that name.',
            });
        },
    },
};

const nameWithMacro: Rule = {
    code: 'python-name/mutually-exclusive-with-python-macro',
    severity: 'error',
    reason: 'A macro replaces the whole call, so a Python name would never be used.',
    example: inStub(`@PythonName("len")\n@PythonMacro("len($items)")\n${SIZE}`, `@PythonMacro("len($items)")\n${SIZE}`),
    visit: {
        Fun(fun, { checker, document, report }) {
            const call = annotationCallOf(checker, fun, 'PythonName');
            if (!call || !annotationCallOf(checker, fun, 'PythonMacro')) return;
            const message = 'A function cannot have both `@PythonName` and `@PythonMacro`.';
            report(call.target, { message, help: 'Remove `@PythonName`.', fix: keywordRemoval(document, call) });
        },
    },
};

const sameName: Rule = {
    code: 'python-name/same-as-safe-ds-name',
    severity: 'info',
    reason: 'Without `@PythonName`, a declaration has the same name in Python.',
    example: inStub('@PythonName("Model") class Model', 'class Model'),
    visit: onDeclarations((node, { checker, document, report }) => {
        const call = annotationCallOf(checker, node, 'PythonName');
        if (!call || stringOf(annotationValuesOf(checker, node, 'PythonName')?.get('name')) !== node.name.text) return;
        report(call.target, {
            message: 'The Python name is the same as the name here.',
            fix: keywordRemoval(document, call),
        });
    }),
};

const sameModule: Rule = {
    code: 'python-module/same-as-safe-ds-package',
    severity: 'info',
    reason: 'Without `@PythonModule`, the Python module is the package.',
    example: { ...inStub('@PythonModule("sales")\npackage sales', 'package sales'), verbatim: true },
    visit: {
        Module(module, { checker, document, report }) {
            const call = annotationCallOf(checker, module, 'PythonModule');
            const name = call && stringOf(annotationValuesOf(checker, module, 'PythonModule')?.get('qualifiedName'));
            if (!call || !name || name !== module.packageName?.text) return;
            report(call.target, {
                message: 'The Python module is the same as the package.',
                fix: keywordRemoval(document, call),
            });
        },
    },
};

export const pythonRules: Topic = {
    title: 'Python names',
    rules: [invalidTemplate, nameWithMacro, sameName, sameModule],
};
