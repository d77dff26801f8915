import { PathExt, URLExt } from '@jupyterlab/coreutils';
import { ServerConnection, type ServiceManager, type Session } from '@jupyterlab/services';
import { UUID } from '@lumino/coreutils';
import type { IDisposable } from '@lumino/disposable';
import type { Method, Params, Result } from '@safe-ds-jupyter/kernel/messages';
import { Channel, RequestError } from './channel';

export const LANGUAGE_NAME = 'safe-ds';

/** The names of the installed kernels that run Safe-DS. */
export function safeDsKernelNames(services: ServiceManager.IManager): string[] {
    const specs = Object.entries(services.kernelspecs.specs?.kernelspecs ?? {});
    return specs.filter(([, spec]) => spec?.language === LANGUAGE_NAME).map(([name]) => name);
}

interface Started {
    readonly session: Session.ISessionConnection;
    readonly channel: Channel;
}

/** A kernel that only checks the files of one folder. It starts at the first request, and again if it was shut down. */
export class FolderKernel implements IDisposable {
    isDisposed = false;
    private starting: Promise<Started> | undefined;
    private sessionId: string | undefined;

    constructor(
        private readonly services: ServiceManager.IManager,
        readonly folder: string,
    ) {
        window.addEventListener('pagehide', this.onPageHide);
    }

    async request<Name extends Method>(method: Name, params: Params<Name>): Promise<Result<Name>> {
        if (this.isDisposed) throw new RequestError('The file has been closed.');
        const { channel } = await (this.starting ??= this.start());
        return channel.request(method, params);
    }

    dispose(): void {
        if (this.isDisposed) return;
        this.isDisposed = true;
        window.removeEventListener('pagehide', this.onPageHide);
        const shutDown = ({ session, channel }: Started) => {
            channel.dispose();
            return session.shutdown();
        };
        this.starting?.then(shutDown).catch((error) => console.warn('Safe-DS kernel not shut down:', error));
    }

    private async start(): Promise<Started> {
        await this.services.ready;
        const [name] = safeDsKernelNames(this.services);
        if (!name) throw new RequestError('The Safe-DS kernel is not installed.');
        const options = {
            // No such file is made: the path only gives the kernel its folder.
            path: PathExt.join(this.folder, `safe-ds-checks-${UUID.uuid4()}`),
            name: `Safe-DS checks in /${this.folder}`,
            type: 'safe-ds-checks',
            kernel: { name },
        };
        const session = await this.services.sessions.startNew(options).catch((error: Error) => {
            throw new RequestError(`The Safe-DS kernel could not be started: ${error.message}`);
        });
        this.sessionId = session.id;
        session.disposed.connect(() => (this.starting = this.sessionId = undefined));
        return { session, channel: new Channel(session.kernel!) };
    }

    /** Only a `keepalive` request outlives the page. */
    private readonly onPageHide = (): void => {
        if (!this.sessionId) return;
        const settings = this.services.serverSettings;
        const url = URLExt.join(settings.baseUrl, 'api/sessions', this.sessionId);
        ServerConnection.makeRequest(url, { method: 'DELETE', keepalive: true }, settings).catch(() => undefined);
    };
}
