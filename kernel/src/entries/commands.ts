import { end, main } from '../cli';

void main(process.argv.slice(2), __dirname).then(end);
