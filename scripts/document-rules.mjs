// Writes docs/rules.md from the rules themselves. A test fails while that page is out of date.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { root } from './paths.mjs';

execFileSync(process.execPath, [join(root, 'scripts/bundle.mjs'), 'language'], { stdio: 'inherit' });
const { renderRulesPage } = createRequire(import.meta.url)(join(root, 'language/dist/index.cjs'));
writeFileSync(join(root, 'docs/rules.md'), renderRulesPage());
