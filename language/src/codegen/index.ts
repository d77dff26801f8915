export { resultCountOf } from './context';
export { comparesCellWithNull } from './operators';
export { compileScript } from './script';
export type { ScriptPart } from './script';
export { compileStatement } from './statement';
export type { Origin, PythonSpan, SourcePlace, Unit } from './unit';
