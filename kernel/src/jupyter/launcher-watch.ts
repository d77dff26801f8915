const POLL_MS = 500;

/** Resolves when the process that launched the kernel has ended. Never, for a kernel that was started by hand. */
export function launcherEnded(): Promise<void> {
    const launcher = Number(process.env.JPY_PARENT_PID);
    // A dead process exists until it is reaped, but on POSIX its children get a new parent at once.
    const wasParent = process.ppid === launcher;
    return new Promise((resolve) => {
        if (!(launcher > 0)) return;
        setInterval(() => {
            if ((wasParent && process.ppid !== launcher) || !exists(launcher)) resolve();
        }, POLL_MS);
    });
}

function exists(pid: number): boolean {
    try {
        return process.kill(pid, 0);
    } catch (error) {
        return (error as NodeJS.ErrnoException).code === 'EPERM';
    }
}
