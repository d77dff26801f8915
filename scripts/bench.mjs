import { main } from './commands.mjs';
import { setUp } from './steps.mjs';

await main(async (args) => (await setUp()).run('-m', 'tests.benchmarks', ...args));
