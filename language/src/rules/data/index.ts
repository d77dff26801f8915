import type { Topic } from '../rule';
import { columnRules } from './columns';
import { contentRules } from './contents';
import { orderRules } from './order';

export const dataRules: Topic = { title: 'Data', rules: [...columnRules, ...contentRules, ...orderRules] };
