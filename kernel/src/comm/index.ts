export { Hub } from './hub';
export { COMM_TARGET } from './messages';
