import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { library } from '../../../language/tests/support';
import { clientIdOf, originOf } from '../../src/notebook';
import { Session } from '../../src/session';

const python = join(__dirname, '../../../.venv', process.platform === 'win32' ? 'Scripts/python.exe' : 'bin/python');

/** Every function logs its call, also those that are declared pure. */
const PROBE = {
    'probe.py': `
import os, time, warnings

def log(text):
    with open("calls.log", "a") as file:
        file.write(text + "\\n")

def work(label, value):
    log(label)
    return value

def odd(label, value):
    if work(label, value) % 2 == 0:
        raise ValueError("even")
    return value

def effect(label, value):
    log(label)
    with open("calls.log") as file:
        return value + len(file.readlines())

def read(path):
    log("read")
    with open(path) as file:
        return int(file.read())

def write(path, value):
    with open(path, "w") as file:
        file.write(str(value))

def noisy():
    log("noisy")
    print("working")
    warnings.warn("careful")
    return 1

def wait_for(path):
    while not os.path.exists(path):
        time.sleep(0.01)
    return 1

def crash():
    os._exit(9)
`,
    'probe.sdsstub': `
package probe
@Pure fun work(label: String, value: Int) -> result: Int
@Pure fun odd(label: String, value: Int) -> result: Int
@Pure fun noisy() -> result: Int
@Pure @PythonName("wait_for") fun waitFor(path: String) -> result: Int
@Impure([ImpurityReason.Other]) fun effect(label: String, value: Int) -> result: Int
@Impure([ImpurityReason.Other]) fun crash()
@Impure([ImpurityReason.FileReadFromParameterizedPath("path")]) fun read(path: String) -> result: Int
@Impure([ImpurityReason.FileWriteToParameterizedPath("path")]) fun write(path: String, value: Int)
`,
};

export const IMPORTS = 'from probe import *';

/** A session with the real runner, in a folder of its own. */
export class Bench {
    readonly folder = mkdtempSync(join(tmpdir(), 'safe-ds session '));
    session = new Session({ folder: this.folder, library, python });
    private readonly origins = new Map();
    private callCount = 0;
    private runCount = 0;

    constructor(files: Record<string, string | Buffer> = {}) {
        this.write({ ...PROBE, ...files });
    }

    write(files: Record<string, string | Buffer>) {
        for (const [name, content] of Object.entries(files)) {
            mkdirSync(dirname(join(this.folder, name)), { recursive: true });
            writeFileSync(join(this.folder, name), content);
        }
    }

    delete(name: string) {
        rmSync(join(this.folder, name));
    }

    /** The calls that were logged since this was last asked. */
    calls() {
        const path = join(this.folder, 'calls.log');
        const lines = existsSync(path) ? readFileSync(path, 'utf8').split(/\r?\n/).slice(0, -1) : [];
        const fresh = lines.slice(this.callCount);
        this.callCount = lines.length;
        return fresh;
    }

    get loggedCount() {
        return this.callCount;
    }

    /** As in a notebook file, the origins of outputs outlast a restart. */
    page(cells: Record<string, string>) {
        this.session.setPage(Object.entries(cells).map(([id, text]) => ({ id, text, origin: this.origins.get(id) })));
    }

    async execute(code: string, cellId?: string, deletedCells: string[] = []) {
        const seen = { shows: [] as string[], stdout: '', stderr: '' };
        const show = ({ data }) => void seen.shows.push(data['text/plain']);
        const problem = await this.session.execute(
            { code, cellId, deletedCells, name: `cell [${++this.runCount}]` },
            {
                stream: (name, text) => void (seen[name] += stripVTControlCharacters(text)),
                display: show,
                updateDisplay: show,
                result: show,
            },
        );
        return {
            ...seen,
            error: problem && stripVTControlCharacters(problem.traceback.join('\n')),
            calls: this.calls(),
        };
    }

    async run(code: string, cellId?: string, deletedCells?: string[]) {
        const result = await this.execute(code, cellId, deletedCells);
        expect(result.error).toBeUndefined();
        return result;
    }

    async fail(code: string, cellId?: string, deletedCells?: string[]) {
        const result = await this.execute(code, cellId, deletedCells);
        expect(result.error).toBeDefined();
        return result;
    }

    async restart() {
        for (const cell of this.session.notebook.cells) {
            if (cell.lastRun) this.origins.set(clientIdOf(cell.id), originOf(cell));
        }
        await this.session.dispose();
        this.session = new Session({ folder: this.folder, library, python });
    }

    async close() {
        await this.session.dispose();
        rmSync(this.folder, { recursive: true });
    }
}

const open: Bench[] = [];

export function openBench(files?: Record<string, string | Buffer>) {
    open.push(new Bench(files));
    return open.at(-1)!;
}

export async function openProbed(files?: Record<string, string | Buffer>) {
    const bench = openBench(files);
    await bench.run(IMPORTS, 'imports');
    return bench;
}

export async function closeBenches() {
    await Promise.all(open.splice(0).map((bench) => bench.close()));
}
