import type { Type } from '../semantics';
import type { Node } from '../syntax';
import type { FileFacts, FileRequest } from './facts';
import { columnNamed, hasGaps, isNonNumeric, mayHave, namedContents } from './frames';
import type { Contents, Frame } from './frames';
import type { Fault, Known, Mention } from './knowledge';
import type { Problem } from './problems';

/** One use of a function, attribute or constructor of the library, as its operation sees it. */
export interface Use {
    /** Of the function, attribute or class. */
    readonly name: string;
    /** Where that name is written. */
    readonly place: Node;
    readonly receiver: Known;
    /** By parameter name, with the defaults filled in. */
    readonly arguments: ReadonlyMap<string, Known>;
    argument(parameter: string): Known;
    /** The argument, or `place` if there is none. */
    placeOf(parameter: string): Node;
    resultType(): Type;
    /** Follows a lambda or a segment. */
    invoke(callable: Known, ...values: Known[]): Known;
    /** Undefined until the file has been looked at, and if the program may write it first. */
    lookAt(request: FileRequest): FileFacts | undefined;
    /** Notes that a name of one of the frame's columns belongs at `place`. */
    offer(place: Node, frame: Frame): void;
    report(problem: Problem, place: Node, isCertain?: boolean): void;
    /** Tables are lazy: the fault fails only once the rows are computed, and `column`, if given, is still there. */
    reportWhenComputed(fault: Fault, column?: string): void;
}

/** A column that the code names must exist, exist and be numeric, or not exist yet. A `possible` one need not exist. */
type Role = 'existing' | 'numeric' | 'new' | 'possible';

/** Tables are lazy, so a faulty cell fails only if it is computed. */
export type Skipped = 'rows' | 'other columns';

export interface Operation {
    /** The parameters that name columns of the receiver. They are checked first, and they get completion. */
    readonly columns?: Readonly<Record<string, Role>>;
    /** What it leaves uncomputed of its receiver, although the result does not show that. */
    readonly skips?: Skipped;
    /** Set if some of its mistakes fail only once the result is used. */
    readonly failsLate?: boolean;
    /** Unknown if absent, and after a certain failure. */
    readonly gives?: (use: Use) => Known | void;
}

export function checkMentions(use: Use, frame: Frame, mentions: readonly Mention[], role: Role, user = use.name): void {
    for (const { name, place } of mentions) {
        if (role === 'new') {
            if (columnNamed(frame, name)?.isCertain) use.report({ kind: 'duplicate column', name }, place);
            continue;
        }
        use.offer(place, frame);
        if (role === 'possible') continue;
        if (!mayHave(frame, name)) use.report({ kind: 'unknown column', column: { name }, frame }, place);
        else if (role === 'numeric') checkNumeric(use, [namedContents(frame, name)], place, { user });
    }
}

export type Named = Contents & { readonly name?: string };

export function checkNumeric(
    use: Use,
    columns: readonly Named[],
    place: Node,
    { isCertain = true, ...who }: { user: string; role?: 'feature' | 'target'; isCertain?: boolean },
): boolean {
    const offending = columns.filter(isNonNumeric);
    if (offending.length > 0) use.report({ kind: 'not numeric', columns: offending, ...who }, place, isCertain);
    return offending.length === 0;
}

/** An error for gaps that are known, else a warning for those that are likely. */
export function checkNoGaps(use: Use, columns: readonly Named[], place: Node, user: string, role?: 'target'): void {
    const named = columns.filter(({ name }) => name !== undefined);
    const sure = named.filter(hasGaps);
    const names = (sure.length > 0 ? sure : named.filter(({ missing }) => missing === 'likely')).map(
        ({ name }) => name!,
    );
    if (names.length > 0) use.report({ kind: 'gaps', names, user, role }, place, sure.length > 0);
}
