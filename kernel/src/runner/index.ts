export { answers } from './protocol';
export type {
    Answer,
    Failure,
    Frame,
    Input,
    KeptValue,
    ModuleStamps,
    Step,
    StepEvent,
    Summary,
    TableView,
} from './protocol';
export { Runner, type RunnerOptions } from './runner';
