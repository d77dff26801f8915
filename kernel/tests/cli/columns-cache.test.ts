import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ColumnsCache } from '../../src/cli/columns-cache';

const tableWith = (name: string) => ({
    status: 'table' as const,
    columns: [{ name, kind: 'int' as const, missing: 'none' as const }],
    rowCount: 1,
});

let folder: string;
let path: string;
let cache: ColumnsCache;

beforeEach(() => {
    folder = mkdtempSync(join(tmpdir(), 'safe-ds cache '));
    writeFileSync((path = join(folder, 'columns.cache')), '');
    cache = new ColumnsCache(path, 'installed');
});

afterEach(() => rmSync(folder, { recursive: true }));

test('an entry is found again for the same subject and installation only', () => {
    const facts = tableWith('two\nlines, größer');
    cache.set('a', facts);
    cache.set('b', tableWith('other'));
    expect(new ColumnsCache(path, 'installed').get('a')).toEqual(facts);
    expect([cache.get('c'), new ColumnsCache(path, 'upgraded').get('a')]).toEqual([undefined, undefined]);
    if (process.platform !== 'win32') expect(statSync(path).mode & 0o077).toBe(0);
});

test.each([(text) => text.slice(0, -5), (text) => text.replace('"int"', '7')])(
    'a damaged entry is replaced',
    (damage) => {
        cache.set('a', tableWith('x'));
        const whole = readFileSync(path, 'utf8');
        writeFileSync(path, damage(whole));
        expect(cache.get('a')).toBeUndefined();
        cache.set('a', tableWith('x'));
        expect(readFileSync(path, 'utf8')).toBe(whole);
    },
);

test('the oldest entries go, and one that can never fit displaces none', () => {
    for (const subject of 'abc') cache.set(subject, tableWith('x'.repeat(400_000)));
    cache.set('d', tableWith('x'.repeat(2_000_000)));
    expect([...'abcd'].filter((subject) => cache.get(subject))).toEqual(['b', 'c']);
});

test('no file is made that the installation does not have', () => {
    rmSync(path);
    cache.set('a', tableWith('x'));
    expect([cache.get('a'), readdirSync(folder)]).toEqual([undefined, []]);
});
