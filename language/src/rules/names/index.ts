import type { Topic } from '../rule';
import { casing, codegenPrefix, coreDeclaration, hidesEarlier } from './conventions';
import { duplicate } from './duplicates';
import { unresolved } from './unresolved';

export const nameRules: Topic = {
    title: 'Names',
    rules: [unresolved, duplicate, hidesEarlier, casing, coreDeclaration, codegenPrefix],
};
