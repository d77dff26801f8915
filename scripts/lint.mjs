import { main, nodeTool, runAll } from './commands.mjs';
import { setUp } from './steps.mjs';

await main(async () => {
    const { python, variables } = await setUp();
    const tsc = (project) => nodeTool('typescript/bin/tsc', '--noEmit', '--project', project);
    const checks = {
        ESLint: nodeTool('eslint/bin/eslint.js', '--max-warnings', '0', '.'),
        Prettier: nodeTool('prettier/bin/prettier.cjs', '--check', '**/*.{ts,tsx,mjs,css}'),
        'tsc language': tsc('language'),
        'tsc kernel': tsc('.'),
        'tsc labextension': tsc('labextension'),
        Ruff: [python, ['-m', 'ruff', 'check']],
        'Ruff format': [python, ['-m', 'ruff', 'format', '--check']],
        mypy: [python, ['-m', 'mypy']],
    };
    await runAll(checks, { env: variables });
});
