import type { Topic } from '../rule';
import { columnRules } from './columns';
import { contentRules } from './contents';
import { fileRules } from './files';
import { orderRules } from './order';

export const dataRules: Topic = {
    title: 'Data',
    rules: [...columnRules, ...fileRules, ...contentRules, ...orderRules],
};
