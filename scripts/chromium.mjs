// Finds a Chromium for the browser tests, and installs one where there is none.
import { existsSync } from 'node:fs';
import { attempt, findOnPath, nodeTool, ScriptError } from './commands.mjs';

/** Without a route to Playwright's servers, its download can hang instead of failing. */
const DOWNLOAD_TIMEOUT_MS = 180_000;

const SYSTEM_INSTALLS = {
    'apt-get': [['update'], ['install', '-y', '--no-install-recommends', 'chromium', 'fonts-dejavu-core']],
    dnf: [['install', '-y', 'chromium']],
    pacman: [['-S', '--noconfirm', 'chromium']],
    apk: [['add', 'chromium']],
};

const onPath = () => findOnPath('chromium', 'chromium-browser', 'google-chrome');

async function fromPlaywright() {
    const path = (await import('@playwright/test')).chromium.executablePath();
    if (existsSync(path)) return path;
    console.log('\n== No Chromium on PATH: downloading the one from Playwright');
    await attempt(...nodeTool('@playwright/test/cli.js', 'install', '--no-shell', 'chromium'), {
        timeout: DOWNLOAD_TIMEOUT_MS,
    });
    return existsSync(path) ? path : undefined;
}

async function fromSystem() {
    const manager = Object.keys(SYSTEM_INSTALLS).find((name) => findOnPath(name));
    const isRoot = process.getuid?.() === 0;
    if (!manager || !(isRoot || findOnPath('sudo'))) return undefined;
    console.log(`\n== Installing Chromium with ${manager}`);
    const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
    for (const args of SYSTEM_INSTALLS[manager]) {
        await (isRoot ? attempt(manager, args, { env }) : attempt('sudo', [manager, ...args], { env }));
    }
    return onPath();
}

export async function provideChromium() {
    const path = process.env.SAFEDS_CHROMIUM || onPath() || (await fromPlaywright()) || (await fromSystem());
    if (path) return path;
    throw new ScriptError(
        'The browser tests need Chromium, and none could be installed.\n' +
            'Install it, then put it on PATH or set SAFEDS_CHROMIUM to its path.',
    );
}
