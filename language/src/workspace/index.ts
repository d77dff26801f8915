export { Workspace } from './workspace';
