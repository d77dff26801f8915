export type {
    Answer,
    Failure,
    FileFormat,
    FileOptions,
    Frame,
    Input,
    KeptValue,
    ModuleStamps,
    Program,
    Questions,
    Step,
    StepEvent,
    Summary,
    TableFacts,
    TableView,
} from './protocol';
export { Runner, type RunFailure, type RunnerOptions, type RunOptions } from './runner';
