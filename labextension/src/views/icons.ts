import { LabIcon } from '@jupyterlab/ui-components';
import runStale from '../../style/icons/run-stale.svg';
import shield from '../../style/icons/safe-ds.svg';

export const safeDsIcon = new LabIcon({ name: 'safe-ds:logo', svgstr: shield });
export const runStaleIcon = new LabIcon({ name: 'safe-ds:run-stale', svgstr: runStale });
