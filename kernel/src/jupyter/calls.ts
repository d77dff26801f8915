// How the thread with the sockets and the thread with the interpreter talk to each other.
import type { Completeness, Completions, Evaluation, Execution, ExecutionError, MimeBundle } from './interpreter';

export interface Calls {
    execute(execution: Execution): ExecutionError | undefined;
    evaluate(expression: string): Evaluation;
    interrupt(): void;
    complete(code: string, offset: number): Completions;
    inspect(code: string, offset: number): MimeBundle | undefined;
    isComplete(code: string): Completeness;
    /** Tells whether the target is known. */
    openComm(id: string, target: string, data: unknown): boolean;
    sendToComm(id: string, data: unknown): void;
    closeComm(id: string): void;
    dispose(): void;
}

export type ToInterpreter =
    { type: 'call'; call: number; method: keyof Calls; parameters: unknown[] } | { type: 'flushed' };

export type FromInterpreter =
    | { type: 'return'; call: number; value: unknown }
    | { type: 'throw'; call: number; error: unknown }
    /** `content` is JSON text. The message's parent is the request behind `call`, if that is still open. */
    | { type: 'publish'; call: number | undefined; messageType: string; content: string }
    /** Asks for `flushed` once everything published so far has left. */
    | { type: 'flush' };
