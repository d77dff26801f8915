// Runs the conformance suites, and fails if any check but those below does. Usage: run.mjs PATH_OF_THE_SUITES_RUNNER
import { spawnSync } from 'node:child_process';

/** The checks whose expectation is a fault of the reference, by the start of their line in the runner's report. */
const wrongInReference = new Map([
    [
        '[recursive cases/template strings] main.sdsdev:10 ',
        'The reference escapes the text of a template twice when it folds it, so a tab becomes a backslash and a `t`.',
    ],
]);

const ALL_FAULTS = '100000';

const { stdout } = spawnSync(process.execPath, [process.argv[2], '--show', ALL_FAULTS], {
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
    maxBuffer: Infinity,
});
process.stdout.write(stdout);

const [, passed, failed] = (/^conformance: (\d+) passed, (\d+) failed$/m.exec(stdout) ?? []).map(Number);
const differing = [...wrongInReference].filter(([check]) => stdout.includes(`\n  ${check}`));
for (const [check, reason] of differing) console.log(`Differs on purpose: ${check}\n  ${reason}`);

if (!(passed > 0 && failed === differing.length)) {
    console.error('Checks failed that are not known to differ.');
    process.exitCode = 1;
}
