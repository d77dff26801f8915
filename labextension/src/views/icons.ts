import { LabIcon } from '@jupyterlab/ui-components';
import shield from '../../style/icons/safe-ds.svg';

export const safeDsIcon = new LabIcon({ name: 'safe-ds:logo', svgstr: shield });
