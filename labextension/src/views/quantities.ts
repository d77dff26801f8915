export function formatDuration(seconds: number): string {
    if (seconds < 0.001) return '< 1 ms';
    if (seconds < 0.9995) return `${Math.round(seconds * 1000)} ms`;
    return seconds < 9.95 ? `${seconds.toFixed(1)} s` : formatWholeSeconds(Math.round(seconds));
}

/** The time since `since`, on the clock of `performance.now()`. */
export function formatElapsed(since: number): string {
    return formatWholeSeconds(Math.floor((performance.now() - since) / 1000));
}

function formatWholeSeconds(seconds: number): string {
    return seconds < 60 ? `${seconds} s` : `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
}

export function formatCount(count: number, noun = ''): string {
    const number = count.toLocaleString('en-US');
    return noun ? `${number} ${noun}${count === 1 ? '' : 's'}` : number;
}

/** Never rounds some to none, nor most to all. */
export function formatShare(share: number): string {
    if (share > 0 && share < 0.01) return '<1%';
    return share > 0.99 && share < 1 ? '>99%' : `${Math.round(share * 100)}%`;
}
