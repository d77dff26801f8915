import { Reply, Router, XPublisher } from 'zeromq';
import { addressOf, CHANNELS, type Connection } from './connection';

/** Long enough for the reply to a shutdown to leave, short enough not to hold up the exit. */
const LINGER_MS = 250;
/** Messages that may wait for one slow client. Each can be a large picture. */
const IOPUB_HIGH_WATER_MARK = 256;

interface Sockets {
    shell: Router;
    control: Router;
    stdin: Router;
    iopub: XPublisher;
    hb: Reply;
}

export async function bindSockets(connection: Connection): Promise<Sockets> {
    const options = { linger: LINGER_MS, ...curveOptions(connection) };
    // With `handover`, a client that reconnects under its old identity is served at once.
    const router = (): Router => new Router({ ...options, handover: true, sendHighWaterMark: 0 });
    const sockets: Sockets = {
        shell: router(),
        control: router(),
        stdin: router(),
        iopub: new XPublisher({ ...options, noDrop: true, sendTimeout: 0, sendHighWaterMark: IOPUB_HIGH_WATER_MARK }),
        hb: new Reply(options),
    };
    sockets.iopub.verbosity = 'allSubs';

    await Promise.all(
        CHANNELS.map((channel) => {
            const address = addressOf(connection, channel);
            return sockets[channel].bind(address).catch((cause: Error) => {
                throw new Error(`Cannot listen on ${address}: ${cause.message}`);
            });
        }),
    );
    return sockets;
}

export function closeSockets(sockets: Sockets): void {
    for (const channel of CHANNELS) sockets[channel].close();
}

export async function echoHeartbeats(socket: Reply): Promise<void> {
    for await (const frames of socket) await socket.send(frames);
}

/** Sends one message after the other, since zeromq.js refuses overlapping sends. */
export class SendQueue {
    private last: Promise<void> = Promise.resolve();

    add(send: () => Promise<void>): void {
        this.last = this.last
            .then(send)
            .catch((error: Error) => console.error(`A message could not be sent: ${error.message}`));
    }

    /** Resolves when all that was added so far has been handed to zeromq. */
    flushed(): Promise<void> {
        return this.last;
    }
}

function curveOptions({ curve_publickey, curve_secretkey }: Connection): object {
    if (!curve_publickey && !curve_secretkey) return {};
    if (!curve_publickey || !curve_secretkey)
        throw new Error('The connection file has only one of the two Curve keys.');
    return { curveServer: true, curvePublicKey: curve_publickey, curveSecretKey: curve_secretkey };
}
