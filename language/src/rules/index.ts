export { checkDocument } from './check';
export { closestName } from './spelling';
