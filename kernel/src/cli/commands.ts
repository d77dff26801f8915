import type { Command, Option } from './command';

const folder: Option = {
    value: 'FOLDER',
    description: "Where imports and relative paths start, if not in the file's own folder",
};

export const COMMANDS: Readonly<Record<string, Command>> = {
    check: {
        summary: 'Find mistakes, also those with data, without running anything',
        operands: '[PATH...]',
        options: {
            json: { description: 'Print the findings as JSON' },
            strict: { description: 'Fail on warnings too' },
            fix: { description: 'Apply the fixes that are certain, and report what is left' },
            'no-cache': { description: 'Neither use nor keep the columns of data files from other checks' },
            folder,
        },
        run: async (invocation) => (await import('./check')).check(invocation),
    },
    format: {
        summary: 'Lay out code in the standard way',
        operands: '[PATH...]',
        options: { check: { description: 'Change nothing, and fail if a file would change' } },
        run: async (invocation) => (await import('./format')).formatFiles(invocation),
    },
    run: {
        summary: 'Run pipelines or notebooks and print what they show',
        operands: 'PATH...',
        options: {
            placeholder: { value: 'NAME', description: 'Compute and print only this placeholder' },
            folder,
        },
        run: async (invocation) => (await import('./run')).run(invocation),
    },
    export: {
        summary: 'Turn a notebook into a pipeline, a pipeline into a notebook, or either into Python',
        operands: 'PATH...',
        options: {
            to: { value: 'sds|python|ipynb', description: 'What to write, beside the original' },
            output: { value: 'FILE', short: 'o', description: 'Write this file instead, or print for `-`' },
            force: { description: 'Replace a file that exists' },
            folder,
        },
        run: async (invocation) => (await import('./export')).exportFiles(invocation),
    },
    examples: {
        summary: 'Copy the example notebooks and their data',
        operands: 'FOLDER',
        options: {},
        run: async (invocation) => (await import('./examples')).copyExamples(invocation),
    },
    doctor: {
        summary: 'Tell what is installed, what is missing, and how to mend it',
        operands: '',
        options: {},
        run: async (invocation) => (await import('./doctor')).doctor(invocation),
    },
};
