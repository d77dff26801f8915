export default {
    roots: ['language/tests', 'kernel/tests', 'labextension/tests'],
    testMatch: ['**/*.test.ts'],
    transform: { '\\.(ts|m?js)$': ['@swc/jest', { jsc: { target: 'es2022' } }] },
    // Chevrotain is ESM only; its one-file build is far quicker to transform than its hundreds of modules.
    moduleNameMapper: { '^chevrotain$': '<rootDir>/node_modules/chevrotain/lib/chevrotain.mjs' },
    transformIgnorePatterns: ['/node_modules/(?!chevrotain/)'],
    // Only there to end a hang: speed is measured by the benchmarks.
    testTimeout: 120_000,
};
