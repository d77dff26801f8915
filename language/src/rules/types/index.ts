import type { Topic } from '../rule';
import { mismatch } from './mismatch';
import { typeArgumentRules } from './type-arguments';
import { writtenTypeRules } from './written-types';

export const typeRules: Topic = { title: 'Types', rules: [mismatch, ...typeArgumentRules, ...writtenTypeRules] };
