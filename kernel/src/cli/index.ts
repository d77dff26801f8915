export { main } from './main';
export { end } from './terminal';
