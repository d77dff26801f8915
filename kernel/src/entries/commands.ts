import { main } from '../cli';

// A reader that has seen enough, such as `head`, closes the pipe. The runner ends with this process.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
    process.exit();
});

void main(process.argv.slice(2), __dirname).then((exitCode) => (process.exitCode = exitCode));
