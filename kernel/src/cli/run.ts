import { closestName, declaredBy, documentKindOf } from '@safe-ds-jupyter/language';
import { cellDocumentId, type Problem, type RunOutput, type Session } from '../session';
import { renderRemark } from '../session/report';
import { codeOf, type CodeFile } from './code-file';
import { EXIT, Misuse, type ExitCode, type Invocation } from './command';
import { TAGS } from './ipynb';
import { errorsAsFile, refuse } from './refusal';
import { isRunnable, Sessions, showPage, type Placed } from './sessions';
import { targetsOf, type Target } from './targets';
import { print, streamOf, untilStdoutDrains, write } from './terminal';

const OUTPUT: RunOutput = {
    stream: (name, text) => (name === 'stdout' ? streamOf('stdout').write(text) : write(name, text)),
    display: show,
    updateDisplay: show,
    result: show,
};

export async function run(invocation: Invocation): Promise<ExitCode> {
    const targets = await runnableTargets(invocation.operands);
    const { placeholder } = invocation.values;
    if (placeholder && targets.length > 1) throw new Misuse('`--placeholder` needs just one pipeline or notebook.');

    const sessions = new Sessions(invocation, { congestion: untilStdoutDrains });
    const interruption = new AbortController();
    const { signal } = interruption;
    process.once('SIGINT', () => {
        interruption.abort();
        sessions.interrupt();
    });
    try {
        for (const target of targets) {
            if (targets.length > 1) print('stderr', [`Running ${target.file.path}`]);
            const hasSucceeded = await runFile(target.file, await sessions.place(target), placeholder, signal);
            // The next file must not find the values of this one.
            await sessions.close();
            if (signal.aborted) return EXIT.interrupted;
            if (!hasSucceeded) return EXIT.problems;
        }
        return EXIT.success;
    } finally {
        await sessions.close();
    }
}

async function runnableTargets(paths: readonly string[]): Promise<Target[]> {
    if (paths.length === 0) throw new Misuse('Name the pipeline, notebook or folder to run.');
    const targets: Target[] = [];
    for await (const target of targetsOf(paths)) {
        const { file, foundIn } = target;
        if (!foundIn && documentKindOf(file.path) === 'stub')
            throw new Misuse(`${file.path} has stubs, and nothing to run.`);
        if (!foundIn || isRunnable(file)) targets.push(target);
    }
    if (targets.length === 0) throw new Misuse(`There is no pipeline or notebook in ${paths.join(', ')}.`);
    return targets;
}

/** Resolves to whether it has succeeded. */
async function runFile(
    whole: CodeFile,
    placed: Placed,
    placeholder: string | undefined,
    signal: AbortSignal,
): Promise<boolean> {
    const errors = await errorsAsFile(whole, placed);
    if (errors.length > 0) {
        refuse(whole, 'run', errors, placed);
        return false;
    }

    const { session } = placed;
    const file = { ...whole, parts: whole.parts.filter(({ tags }) => !tags.includes(TAGS.skipped)) };
    showPage(session, file);
    const problem = await (placeholder ? showPlaceholder(session, file, placeholder) : runCells(session, file, signal));
    if (problem) print('stderr', problem.traceback);
    return !problem;
}

async function runCells(session: Session, file: CodeFile, signal: AbortSignal): Promise<Problem | undefined> {
    for (const { id, text, tags } of codeOf(file)) {
        if (signal.aborted) break;
        if (text.trim() === '') continue;
        const problem = await session.execute({ code: text, cellId: id }, OUTPUT);
        if (problem && !tags.includes(TAGS.mayFail)) return problem;
        if (problem) print('stderr', problem.traceback);
    }
    const isIdle = !file.isNotebook && session.notebook.statementsOf(session.notebook.cells[0]).length === 0;
    if (isIdle)
        print('stderr', [renderRemark('note', `${file.path} has no pipeline with statements, so nothing ran.`)]);
    return undefined;
}

/** Of several placeholders with this name, the last. */
async function showPlaceholder(session: Session, file: CodeFile, name: string): Promise<Problem | undefined> {
    const homes = new Map<string, string>();
    for (const { id } of codeOf(file)) {
        const document = session.workspace.document(cellDocumentId(id));
        for (const [declared, { kind }] of document ? declaredBy(document) : []) {
            if (kind === 'Placeholder') homes.set(declared, id);
        }
    }
    const cellId = homes.get(name);
    if (cellId === undefined) {
        const closest = closestName(name, homes.keys());
        throw new Misuse(
            `${file.path} has no placeholder \`${name}\`.${closest ? ` Did you mean \`${closest}\`?` : ''}`,
        );
    }

    const outcome = await session.compute(cellId, name);
    if ('value' in outcome) return show({ data: await session.runner.ask('render', outcome) });
    if (outcome.problem.name !== 'notebook/effect-needed') return outcome.problem;
    const help = renderRemark('help', '`--placeholder` runs no effects. Leave it out to run everything.');
    return { ...outcome.problem, traceback: [...outcome.problem.traceback.slice(0, -1), help] };
}

function show({ data }: { data: Record<string, unknown> }): undefined {
    streamOf('stdout').write(`${String(data['text/plain'])}\n`);
}
