import type { Call } from '../syntax';

export interface FileAccess {
    /** As it is written. Undefined if only the run can tell. */
    readonly path: string | undefined;
    /** The first call of a stub that accesses this path. It may stand in a segment. */
    readonly call: Call;
}

/** All that evaluating some code does besides giving its results. */
export interface Effects {
    readonly reads: readonly FileAccess[];
    readonly writes: readonly FileAccess[];
    /** Whether it calls something that is impure for another reason, or something unknown. */
    readonly isOtherwiseImpure: boolean;
    readonly isRecursive: boolean;
}

export interface Summary extends Effects {
    /** Whether knowing the parameters could tell more: a path or a callee is unknown. */
    readonly isOpen: boolean;
}

export const NO_EFFECTS: Summary = {
    reads: [],
    writes: [],
    isOtherwiseImpure: false,
    isRecursive: false,
    isOpen: false,
};
export const IMPURE: Summary = { ...NO_EFFECTS, isOtherwiseImpure: true };
export const UNKNOWN_CALL: Summary = { ...IMPURE, isOpen: true };
export const RECURSION: Summary = { ...NO_EFFECTS, isRecursive: true };

export function fileAccess(kind: 'read' | 'write', path: string | undefined, call: Call): Summary {
    return { ...NO_EFFECTS, [kind === 'read' ? 'reads' : 'writes']: [{ path, call }], isOpen: path === undefined };
}

export function combine(summaries: readonly Summary[]): Summary {
    const parts = [...new Set(summaries)].filter((summary) => summary !== NO_EFFECTS);
    if (parts.length <= 1) return parts[0] ?? NO_EFFECTS;
    return {
        reads: onePerPath(parts.flatMap(({ reads }) => reads)),
        writes: onePerPath(parts.flatMap(({ writes }) => writes)),
        isOtherwiseImpure: parts.some(({ isOtherwiseImpure }) => isOtherwiseImpure),
        isRecursive: parts.some(({ isRecursive }) => isRecursive),
        isOpen: parts.some(({ isOpen }) => isOpen),
    };
}

function onePerPath(accesses: readonly FileAccess[]): FileAccess[] {
    const byPath = new Map<string | undefined, FileAccess>();
    for (const access of accesses) if (!byPath.has(access.path)) byPath.set(access.path, access);
    return [...byPath.values()];
}
