import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** Each folder may import the folders listed before it, and no later one. */
function layers(root, folders) {
    return folders.slice(0, -1).map((folder, index) => ({
        target: `${root}/${folder}`,
        from: folders.slice(index + 1).map((later) => `${root}/${later}`),
    }));
}

const apart = (target, ...from) => ({ target, from });

const forbidImports = (files, group, message) => ({
    files,
    rules: { 'no-restricted-imports': ['error', { patterns: [{ group, message }] }] },
});

const languageLayers = [
    'syntax',
    'binding',
    'semantics',
    'flow',
    'data',
    'rules',
    'codegen',
    'workspace',
    'editor',
    'export',
];

export default defineConfig(
    globalIgnores([
        '**/dist',
        '**/build',
        '.venv*',
        'labextension/lib',
        'kernel/python/safeds_jupyter/_*/',
        'test-results',
    ]),
    js.configs.recommended,
    typescript.configs.recommended,
    {
        languageOptions: { globals: globals.node },
        plugins: { 'import-x': importX },
        settings: {
            'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.mjs', '.js', '.json'] })],
            'import-x/extensions': ['.ts', '.mjs'],
            'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
        },
        rules: {
            eqeqeq: 'error',
            '@typescript-eslint/consistent-type-imports': 'error',
            '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
            'import-x/no-cycle': ['error', { ignoreExternal: true }],
            'import-x/no-restricted-paths': [
                'error',
                {
                    zones: [
                        ...layers('language/src', languageLayers),
                        ...layers('labextension/src', ['client', 'model', 'views', 'plugins']),
                        apart(
                            'kernel/src/jupyter',
                            'kernel/src/notebook',
                            'kernel/src/runner',
                            'kernel/src/session',
                            'language',
                        ),
                        apart('kernel/src/runner', 'kernel/src/jupyter', 'kernel/src/notebook', 'kernel/src/session'),
                        apart('kernel/src/notebook', 'kernel/src/jupyter', 'kernel/src/session', 'kernel/src/cli'),
                    ],
                },
            ],
        },
    },
    { files: ['labextension/**', 'tests/browser/**'], languageOptions: { globals: globals.browser } },
    { files: ['**/*.test.ts'], languageOptions: { globals: globals.jest } },
    forbidImports(['language/src/**'], ['node:*'], 'The language package uses no Node API.'),
    forbidImports(['kernel/src/notebook/**'], ['node:*', '!node:crypto', 'ws', 'zeromq'], 'The planner does no I/O.'),
);
