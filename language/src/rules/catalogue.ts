import type { Topic } from './rule';

export const topics: readonly Topic[] = [];
