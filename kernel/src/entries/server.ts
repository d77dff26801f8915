// What the launcher starts. It answers `kernel_info` while the compiler still loads on its own thread.
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { version } from '../../package.json';
import { serveKernel } from '../jupyter/server';

const LANGUAGE_VERSION = '0.24';

// A kernel lives long. Left alone, V8 lets the heap grow to four times what is in use before it collects.
setFlagsFromString('--heap-growing-percent=30');

serveKernel({
    connectionFile: process.argv[2],
    interpreterScript: join(__dirname, 'kernel.cjs'),
    info: {
        implementation: 'safe-ds-jupyter',
        implementation_version: version,
        banner: `Safe-DS ${LANGUAGE_VERSION} (safe-ds-jupyter ${version})`,
        language_info: {
            name: 'safe-ds',
            version: LANGUAGE_VERSION,
            mimetype: 'text/x-safe-ds',
            file_extension: '.sds',
            codemirror_mode: 'safe-ds',
            pygments_lexer: 'safe-ds',
        },
    },
}).then(
    () => process.exit(0),
    (error: Error) => {
        console.error(`The Safe-DS kernel has stopped. ${error.message}`);
        process.exit(1);
    },
);
