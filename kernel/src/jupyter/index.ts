export { hostInterpreter } from './host';
export type {
    Comm,
    CommHandler,
    Completeness,
    Completions,
    Display,
    Evaluation,
    Execution,
    ExecutionError,
    Host,
    Interpreter,
    MimeBundle,
    Output,
} from './interpreter';
