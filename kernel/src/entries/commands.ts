import { endWhenOutputFails, main } from '../cli';

endWhenOutputFails();
void main(process.argv.slice(2), __dirname).then((exitCode) => (process.exitCode = exitCode));
