import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { ModuleStamps } from '../../runner';
import { readSource } from '../source-text';
import { FileCache } from './file-cache';

interface PythonFile {
    stamp: string;
    /** Dotted names; a relative one starts with its dots. */
    imports: string[];
}

/** By the name of the module, with absolute imports. One that has no local file has an empty stamp. */
type ImportGraph = Map<string, PythonFile>;

/** The runner's own packages, which no file beside the notebook can replace. */
const RUNTIME = /^safeds(_jupyter)?(\.|$)/;

/** Tells whether the Python modules beside the notebook have changed. It reads them as text and never runs them. */
export class PythonModules {
    private readonly files = new FileCache<PythonFile>((path, { size, mtimeMs }) => {
        try {
            const { text } = readSource(path);
            return { stamp: digest(text), imports: importsOf(text) };
        } catch {
            return { stamp: `${size} ${mtimeMs}`, imports: [] };
        }
    });

    private readonly known = new Map<string, { signature: string; stamps: ModuleStamps }>();

    constructor(private readonly folder: string) {}

    /** Of the module and of all that it may import, as of the last `refresh`. */
    stampsOf(module: string): ModuleStamps {
        if (RUNTIME.test(module)) return {};
        if (!this.known.has(module)) this.update(module);
        return this.known.get(module)!.stamps;
    }

    /** Whether any module that was asked for has changed. */
    refresh(): boolean {
        return [...this.known.keys()].filter((module) => this.update(module)).length > 0;
    }

    private update(root: string): boolean {
        const graph = this.readGraph(root);
        const signature = stampOf(root, graph);
        if (signature === this.known.get(root)?.signature) return false;
        const stamps = Object.fromEntries([...graph.keys()].map((module) => [module, stampOf(module, graph)]));
        this.known.set(root, { signature, stamps });
        return true;
    }

    private readGraph(root: string): ImportGraph {
        const graph: ImportGraph = new Map();
        const modules = new Set([root]);
        for (const module of modules) {
            const parts = module.split('.');
            const parent = parts.slice(0, -1);
            const path = join(this.folder, ...parts);
            const initializer = this.files.get(join(path, '__init__.py'));
            const { stamp = '', imports = [] } = initializer ?? this.files.get(`${path}.py`) ?? {};

            const names = [
                parent.join('.'),
                ...imports.map((name) => absoluteName(name, initializer ? parts : parent)),
            ];
            graph.set(module, { stamp, imports: names.filter(Boolean) });
            for (const name of names) if (name) modules.add(name);
        }
        return graph;
    }
}

/** Covers the files of the module and of all that it imports. Empty if none of them is local. */
function stampOf(root: string, graph: ImportGraph): string {
    const modules = new Set([root]);
    const files: string[] = [];
    for (const module of modules) {
        const { stamp, imports } = graph.get(module)!;
        if (stamp) files.push(`${module} ${stamp}`);
        for (const name of imports) modules.add(name);
    }
    return files.length > 0 ? digest(files.join()) : '';
}

function digest(text: string): string {
    return createHash('sha1').update(text).digest('base64');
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
