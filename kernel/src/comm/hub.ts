import * as v from 'valibot';
import type { Comm, CommHandler } from '../jupyter';
import { cellDocumentId, originOf, type PageCell } from '../notebook';
import type { Session } from '../session';
import { runningStatementOf } from './cell-state';
import {
    clientMessage,
    type CellState,
    type ClientMessage,
    type KernelMessage,
    type RunningStatement,
} from './messages';
import { Publisher, type Audience } from './publisher';
import { Requests } from './requests';
import { Watcher } from './watcher';

/** A browser that reloads leaves its comm open, so that only those that spoke last are kept informed. */
const MAX_WATCHERS = 6;

/** One open comm. */
interface Client {
    send(message: KernelMessage): void;
    /** Its cells in order. */
    page: Map<string, PageCell>;
    /** The state of each cell as it was last sent, as JSON. */
    sent: Map<string, string>;
}

/** Serves the extension's comms. Of those that send a page, the one that spoke last decides what the notebook is. */
export class Hub implements Audience {
    /** The clients that show a page; the last one leads. */
    private watchers: Client[] = [];
    private readonly publisher: Publisher;
    private readonly watcher: Watcher;
    private readonly requests: Requests;

    constructor(private readonly session: Session) {
        this.requests = new Requests(session, (cell) => this.publish(cell));
        this.watcher = new Watcher(session);
        this.publisher = new Publisher(session, this, (cell) => this.watcher.supply(cell));
    }

    open(comm: Comm): CommHandler {
        const client: Client = { send: (message) => comm.send(message), page: new Map(), sent: new Map() };
        return {
            onMessage: (data) => this.receive(client, v.parse(clientMessage, data)),
            onClose: () => this.close(client),
        };
    }

    /** Where the notices of a cell go, if an editor shows it. */
    noticesFor(cell: string | undefined): ((message: string) => void) | undefined {
        if (cell === undefined || !this.watchers.at(-1)?.page.has(cell)) return undefined;
        return (message) => this.watchers.forEach((client) => client.send({ type: 'notice', cell, message }));
    }

    /** To be called when the run of a cell is over. */
    noteRun(cellId: string | undefined): void {
        if (cellId === undefined || !this.hasWatchers()) return;
        const cell = this.session.notebook.cell(cellDocumentId(cellId));
        const origin = cell && originOf(cell);
        if (origin) for (const client of this.watchers) client.send({ type: 'ran', cell: cellId, origin });
        this.publish(cellId);
    }

    /** Sends the state of a cell ahead of all others. */
    private publish(cellId: string): void {
        const cell = this.session.notebook.cell(cellDocumentId(cellId));
        if (cell && this.hasWatchers()) this.publisher.publishNow(cell);
    }

    hasWatchers(): boolean {
        return this.watchers.length > 0;
    }

    sendCells(states: CellState[]): void {
        const texts = states.map((state) => JSON.stringify(state));
        for (const { page, sent, send } of this.watchers) {
            const cells = states.filter(({ id }, position) => {
                if (!page.has(id) || sent.get(id) === texts[position]) return false;
                sent.set(id, texts[position]);
                return true;
            });
            if (cells.length > 0) send({ type: 'cells', cells });
        }
    }

    sendRunning(statement: RunningStatement | null): void {
        for (const client of this.watchers) client.send({ type: 'running', statement });
    }

    dispose(): void {
        this.watchers = [];
        this.watcher.stop();
        this.publisher.dispose();
    }

    private receive(client: Client, message: ClientMessage): void {
        if (message.type === 'page') {
            const cells = message.cells.map(({ id, text, origin }) =>
                text === undefined ? (client.page.get(id) ?? { id, text: '' }) : { id, text, origin },
            );
            client.page = new Map(cells.map((cell) => [cell.id, cell]));
            this.lead(client);
        } else if (message.type === 'edit') {
            this.edit(client, message.id, message.text);
        } else {
            if (client.page.size > 0 && client !== this.watchers.at(-1)) this.lead(client);
            const { id, method, params } = message;
            // The kernel would count as busy while this is awaited.
            this.requests.answer(method, params).then(
                (result) => client.send({ type: 'response', id, result }),
                (error: Error) => client.send({ type: 'refusal', id, message: error.message }),
            );
        }
    }

    private edit(client: Client, id: string, text: string): void {
        if (!client.page.has(id)) return;
        client.page.set(id, { ...client.page.get(id)!, text });
        if (client !== this.watchers.at(-1)) this.lead(client);
        const { notebook } = this.session;
        const cell = notebook.cell(cellDocumentId(id))!;
        notebook.setText(cell, text);
        this.publisher.publishNow(cell);
    }

    private lead(client: Client): void {
        const isNew = !this.watchers.includes(client);
        this.watchers = [...this.watchers.filter((other) => other !== client), client].slice(-MAX_WATCHERS);
        this.session.setPage([...client.page.values()]);
        this.watcher.start();

        for (const id of client.sent.keys()) if (isNew || !client.page.has(id)) client.sent.delete(id);
        const firstUnsent = [...client.page.keys()].findIndex((id) => !client.sent.has(id));
        if (firstUnsent >= 0) this.publisher.publishFrom(firstUnsent);
        if (isNew) client.send({ type: 'running', statement: runningStatementOf(this.session) });
    }

    private close(client: Client): void {
        if (!this.watchers.includes(client)) return;
        this.watchers = this.watchers.filter((other) => other !== client);
        const leader = this.watchers.at(-1);
        if (leader) return this.lead(leader);
        this.session.notebook.isPageLive = false;
        this.watcher.stop();
    }
}
