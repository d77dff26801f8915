export { main } from './main';
export { endWhenOutputFails } from './terminal';
