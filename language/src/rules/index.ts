export { checkDocument } from './check';
export { renderRulesPage } from './page';
export { endsCell } from './placement';
export { closestName } from './spelling';
