import { execFile, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

/** Nothing may look for news, updates or extensions, and nothing of the user's own set-up may count. */
const OPTIONS = [
    '--no-browser',
    '--allow-root',
    '--ip=127.0.0.1',
    '--port=0',
    '--LabApp.news_url=None',
    '--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate',
    '--LabApp.extension_manager=readonly',
    '--LabApp.expose_app_in_browser=True',
    '--JupyterNotebookApp.expose_app_in_browser=True',
];

const SETTINGS = {
    'apputils-extension/notification': { fetchNews: 'false', checkForUpdates: false },
    'extensionmanager-extension/plugin': { enabled: false },
    'docmanager-extension/plugin': { autosave: false },
};

/** A JupyterLab on a free loopback port, with all its folders in one temporary folder. */
export class Server {
    readonly home = mkdtempSync(join(tmpdir(), 'safe-ds-browser-'));
    readonly root = join(this.home, 'work');
    readonly token = randomUUID();
    url = '';
    log = '';
    private process;
    private environment;

    async start() {
        const { Environment } = await import('../../../scripts/environment.mjs');
        this.environment = new Environment('.venv');
        mkdirSync(this.root);
        const env = {
            ...this.environment.variables,
            JUPYTER_TOKEN: this.token,
            JUPYTER_CONFIG_DIR: join(this.home, 'config'),
            JUPYTER_DATA_DIR: join(this.home, 'data'),
            JUPYTER_RUNTIME_DIR: join(this.home, 'runtime'),
            JUPYTERLAB_SETTINGS_DIR: join(this.home, 'settings'),
            JUPYTERLAB_WORKSPACES_DIR: join(this.home, 'workspaces'),
        };
        const args = ['-P', '-m', 'jupyterlab', ...OPTIONS];
        this.process = spawn(this.environment.python, args, {
            cwd: this.root,
            env,
            stdio: ['ignore', 'ignore', 'pipe'],
        });
        await new Promise((resolve, reject) => {
            this.process.on('error', reject);
            this.process.on('exit', () => reject(new Error(`JupyterLab did not start:\n${this.log}`)));
            this.process.stderr.on('data', (data) => {
                this.log += data;
                this.url ||= /(http:\/\/127\.0\.0\.1:[1-9]\d*)\//.exec(this.log)?.[1] ?? '';
                if (this.url) resolve(undefined);
            });
        });
    }

    resetSettings() {
        rmSync(join(this.home, 'settings'), { recursive: true, force: true });
        for (const [plugin, values] of Object.entries(SETTINGS)) this.writeSettings(plugin, values);
    }

    writeSettings(plugin, values, scope = '@jupyterlab') {
        const file = join(this.home, 'settings', scope, `${plugin}.jupyterlab-settings`);
        mkdirSync(join(file, '..'), { recursive: true });
        writeFileSync(file, JSON.stringify(values));
    }

    async api(path, method = 'GET') {
        const headers = { Authorization: `token ${this.token}` };
        const response = await fetch(`${this.url}/api/${path}`, { method, headers });
        return response.status === 200 ? response.json() : undefined;
    }

    async shutDownKernels() {
        const sessions = await this.api('sessions');
        await Promise.all(sessions.map(({ id }) => this.api(`sessions/${id}`, 'DELETE')));
    }

    python(code, cwd) {
        return promisify(execFile)(this.environment.python, ['-c', code], { cwd });
    }

    async stop() {
        if (this.process?.exitCode === null) {
            const exited = once(this.process, 'exit');
            await this.api('shutdown', 'POST').catch(() => this.process.kill());
            await exited;
        }
        rmSync(this.home, { recursive: true, force: true });
    }
}
