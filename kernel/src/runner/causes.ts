// Why the runner is gone, and what the user can do about it.

interface Ending {
    /** Whether the kernel had got as far as connecting to it. */
    connected: boolean;
    code: number | null;
    signal: string | null;
    /** The last of what it wrote to stderr. */
    lastWords: string;
}

const RECOVERY = 'The next run starts a new one and recomputes what it needs.';
const MEMORY_ADVICE = 'Work with fewer rows or columns, or lower SAFEDS_MEMORY_BUDGET so that fewer values are kept.';

export const UNYIELDING = `Interrupted. The statement did not stop in time, so the Python runner was replaced. Earlier placeholders are recomputed when they are needed.`;

export function explainSpawnError(python: string, error: NodeJS.ErrnoException): string {
    const cause = error.code === 'ENOENT' ? `there is no Python at "${python}"` : error.message;
    return `The Python runner cannot start: ${cause}. Install safe-ds-jupyter again, or set SAFEDS_PYTHON to a Python that has it.`;
}

export function explainEnding(python: string, { connected, code, signal, lastWords }: Ending): string {
    const how = signal ? `was stopped by the signal ${signal}` : `ended with exit code ${code}`;
    if (!connected) {
        const cause = lastWords.trim().split('\n').at(-1) || `it ${how}.`;
        return `The Python runner cannot start: ${cause}\nIt uses "${python}". Run "safeds doctor" to see what is missing there and how to mend it.`;
    }
    if (/memory allocation of \d+ bytes failed|bad_alloc|MemoryError/.test(lastWords)) {
        return `The Python runner ran out of memory. ${MEMORY_ADVICE} ${RECOVERY}`;
    }
    if (signal === 'SIGKILL') {
        return `The Python runner was killed (SIGKILL), which usually means that the machine ran out of memory. ${MEMORY_ADVICE} ${RECOVERY}`;
    }
    return `The Python runner ${how}. ${RECOVERY}`;
}
