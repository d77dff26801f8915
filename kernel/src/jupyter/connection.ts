import { readFileSync, rmSync } from 'node:fs';
import * as v from 'valibot';

export const CHANNELS = ['shell', 'control', 'stdin', 'iopub', 'hb'] as const;
export type Channel = (typeof CHANNELS)[number];

const connectionFile = v.object({
    transport: v.optional(v.picklist(['tcp', 'ipc']), 'tcp'),
    ip: v.string(),
    shell_port: v.number(),
    control_port: v.number(),
    stdin_port: v.number(),
    iopub_port: v.number(),
    hb_port: v.number(),
    key: v.string(),
    signature_scheme: v.optional(v.pipe(v.string(), v.startsWith('hmac-')), 'hmac-sha256'),
    curve_publickey: v.nullish(v.string()),
    curve_secretkey: v.nullish(v.string()),
});

export type Connection = v.InferOutput<typeof connectionFile>;

export function readConnection(path: string): Connection {
    const parsed = v.safeParse(connectionFile, JSON.parse(readFileSync(path, 'utf8')));
    if (!parsed.success) throw new Error(`${path} is not a Jupyter connection file:\n${v.summarize(parsed.issues)}`);
    return parsed.output;
}

export function addressOf(connection: Connection, channel: Channel): string {
    if (connection.transport === 'ipc') return `ipc://${socketFile(connection, channel)}`;
    return `tcp://${connection.ip}:${connection[`${channel}_port`]}`;
}

/** Removing these files is the job of whoever started the kernel, unless that process has died. */
export function removeConnectionFiles(path: string, connection: Connection): void {
    const sockets = connection.transport === 'ipc' ? CHANNELS.map((channel) => socketFile(connection, channel)) : [];
    for (const file of [path, ...sockets]) rmSync(file, { force: true });
}

function socketFile(connection: Connection, channel: Channel): string {
    return `${connection.ip}-${connection[`${channel}_port`]}`;
}
