// The main thread of a kernel. It is not part of index.ts, so that the interpreter's thread does not load zeromq.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { readConnection, removeConnectionFiles } from './connection';
import { Dispatcher } from './dispatcher';
import { ExecutionQueue } from './execution-queue';
import type { KernelInfo } from './handlers';
import { InterpreterThread } from './interpreter-thread';
import { launcherEnded } from './launcher-watch';
import { Publisher } from './publisher';
import { bindSockets, closeSockets, echoHeartbeats } from './sockets';
import { Wire } from './wire';

/** Clients send SIGTERM 2.5 s after asking for a shutdown. */
const SHUTDOWN_MS = 1_000;

interface ServerOptions {
    connectionFile: string;
    /** The script that calls `hostInterpreter`. */
    interpreterScript: string;
    info: KernelInfo;
}

/** Resolves when the kernel has shut down. The caller must then end the process. */
export async function serveKernel({ connectionFile, interpreterScript, info }: ServerOptions): Promise<void> {
    // Interrupts come as messages. A signal is a Ctrl-C that was meant for another process of the group.
    process.on('SIGINT', () => {});

    const connection = readConnection(connectionFile);
    const wire = new Wire(connection.key, connection.signature_scheme);
    const sockets = await bindSockets(connection);
    const publisher = new Publisher(sockets.iopub, wire);
    const interpreter = new InterpreterThread(interpreterScript, publisher);
    const dispatcher = new Dispatcher(wire, { info, interpreter, publisher, executions: new ExecutionQueue() });

    try {
        await Promise.race([
            dispatcher.serve(sockets.control),
            dispatcher.serve(sockets.shell),
            echoHeartbeats(sockets.hb),
            publisher.welcomeSubscribers(),
            interpreter.failure,
            once(process, 'SIGTERM'),
            launcherEnded().then(() => removeConnectionFiles(connectionFile, connection)),
        ]);
        const finished = Promise.allSettled([interpreter.call(undefined, 'dispose'), publisher.flushed()]);
        await Promise.race([finished, sleep(SHUTDOWN_MS)]);
    } finally {
        closeSockets(sockets);
    }
}
