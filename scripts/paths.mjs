import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = join(dirname(fileURLToPath(import.meta.url)), '..');
export const pythonPackage = join(root, 'kernel/python/safeds_jupyter');
export const bundleFolder = join(pythonPackage, '_bundle');
export const extensionFolder = join(pythonPackage, '_labextension');
