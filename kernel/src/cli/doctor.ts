import { spawnSync } from 'node:child_process';
import { EXIT, Misuse, type ExitCode, type Invocation } from './command';
import { complain } from './terminal';

/** Python knows best what is installed beside it. */
export function doctor({ operands }: Invocation): ExitCode {
    if (operands.length > 0) throw new Misuse('`safeds doctor` takes no arguments.');
    const python = process.env.SAFEDS_PYTHON ?? 'python';
    const { status, error } = spawnSync(python, ['-P', '-m', 'safeds_jupyter.doctor'], { stdio: 'inherit' });
    if (error)
        complain(
            `Python cannot be started as \`${python}\`. Unset SAFEDS_PYTHON, or let it name a Python that exists.`,
        );
    return status === 0 ? EXIT.success : EXIT.problems;
}
