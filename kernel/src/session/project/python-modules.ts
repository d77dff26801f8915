import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { readSource } from '../source-text';
import { FileCache } from './file-cache';

interface PythonFile {
    stamp: string;
    /** Dotted names; a relative one starts with its dots. */
    imports: string[];
}

/** The runner's own packages, which no file beside the notebook can replace. */
const RUNTIME = /^safeds(_jupyter)?(\.|$)/;

/** Tells whether the Python modules beside the notebook have changed. It reads them as text and never runs them. */
export class PythonModules {
    private readonly files = new FileCache<PythonFile>((path, { size, mtimeMs }) => {
        try {
            const { text } = readSource(path);
            return { stamp: createHash('sha1').update(text).digest('base64'), imports: importsOf(text) };
        } catch {
            return { stamp: `${size} ${mtimeMs}`, imports: [] };
        }
    });

    private readonly stamps = new Map<string, string>();

    constructor(private readonly folder: string) {}

    /** Covers the module and all local ones that it imports, as of the last `refresh`. */
    stampOf(module: string): string {
        if (RUNTIME.test(module)) return '';
        let stamp = this.stamps.get(module);
        if (stamp === undefined) this.stamps.set(module, (stamp = this.readStamp(module)));
        return stamp;
    }

    /** Whether any module that was asked for has changed. */
    refresh(): boolean {
        let hasChanged = false;
        for (const [module, before] of this.stamps) {
            const stamp = this.readStamp(module);
            this.stamps.set(module, stamp);
            hasChanged ||= stamp !== before;
        }
        return hasChanged;
    }

    private readStamp(root: string): string {
        const stamps: string[] = [];
        const modules = new Set([root]);
        for (const module of modules) {
            const parts = module.split('.');
            const parent = parts.slice(0, -1);
            if (parent.length > 0) modules.add(parent.join('.'));

            const path = join(this.folder, ...parts);
            const initializer = this.files.get(join(path, '__init__.py'));
            const file = initializer ?? this.files.get(`${path}.py`);
            if (!file) continue;
            stamps.push(file.stamp);
            for (const name of file.imports) modules.add(absoluteName(name, initializer ? parts : parent));
        }
        return stamps.join();
    }
}

function absoluteName(name: string, home: string[]): string {
    const level = name.search(/[^.]|$/);
    const base = level === 0 ? [] : home.slice(0, Math.max(0, home.length - level + 1));
    return [...base, name.slice(level)].filter(Boolean).join('.');
}

const FROM_IMPORT = /\bfrom[ \t]+([\p{ID_Continue}.]+)[ \t]+import\b[ \t]*(\([^()]*\)|[^\r\n;]*)/gu;
const PLAIN_IMPORT = /(?:^|[;:])[ \t]*import[ \t]+([^\r\n;]+)/gm;
const DYNAMIC_IMPORT = /\b(?:import_module|__import__)\(\s*["']([\p{ID_Continue}.]+)["']/gu;

/** It may find too much, such as an import in a comment, which at worst recomputes a value after an edit. */
function importsOf(python: string): string[] {
    const text = python.replace(/\\\r?\n/g, ' ');
    const namesIn = (list: string): string[] =>
        list
            .replace(/#.*/g, '')
            .split(',')
            .flatMap((item) => /[\p{ID_Continue}.]+/u.exec(item)?.[0] ?? []);
    return [
        ...[...text.matchAll(FROM_IMPORT)].flatMap(([, module, list]) => [
            module,
            ...namesIn(list).map((name) => (module.endsWith('.') ? module + name : `${module}.${name}`)),
        ]),
        ...[...text.matchAll(PLAIN_IMPORT), ...text.matchAll(DYNAMIC_IMPORT)].flatMap(([, list]) => namesIn(list)),
    ];
}
