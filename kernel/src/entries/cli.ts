// What the launcher starts. It stays small, so that the large bundle can be loaded from a cache.
import { join } from 'node:path';
import { runWithCodeCache } from '../cli/code-cache';

runWithCodeCache(join(__dirname, 'commands.cjs'), { isWorthSaving: process.argv[2] === 'check' });
