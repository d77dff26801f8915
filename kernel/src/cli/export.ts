import { existsSync, statSync } from 'node:fs';
import { basename, extname, resolve } from 'node:path';
import { documentKindOf, exportNotebook, fileToCells, type Exported } from '@safe-ds-jupyter/language';
import { cellDocumentId } from '../session';
import { renderHeading } from '../session/report';
import type { CodeFile, Part } from './code-file';
import { EXIT, Misuse, type ExitCode, type Invocation } from './command';
import { saveFile } from './disk';
import { newNotebook, TAGS } from './ipynb';
import { errorsAsFile, refuse } from './refusal';
import { isRunnable, Sessions, showPage, type Placed } from './sessions';
import { targetsOf, type Target } from './targets';
import { print, streamOf } from './terminal';

const EXTENSIONS = { sds: '.sds', python: '.py', ipynb: '.ipynb' };

type Format = keyof typeof EXTENSIONS;

export async function exportFiles(invocation: Invocation): Promise<ExitCode> {
    const { operands, flags, values } = invocation;
    const format = formatOf(values.to);
    const targets = await exportableTargets(operands, format);
    if (values.output && targets.length > 1) throw new Misuse('`--output` needs just one file to export.');

    const outputs = targets.map(({ file }) => values.output ?? withoutExtension(file.path) + EXTENSIONS[format]);
    guardOutputs(outputs, targets, flags.has('force'));

    let exitCode: ExitCode = EXIT.success;
    const sessions = new Sessions(invocation);
    try {
        for (const [index, target] of targets.entries()) {
            const placed = await sessions.place(target);
            const exported = await (format === 'ipynb'
                ? toNotebook(target.file, placed)
                : toProgram(target.file, format, placed));
            if ('errors' in exported) {
                refuse(target.file, 'exported', exported.errors, placed);
                exitCode = EXIT.problems;
            } else {
                deliver(exported.text, exported.notes, outputs[index]);
            }
        }
    } finally {
        await sessions.close();
    }
    return exitCode;
}

function formatOf(name: string | undefined): Format {
    if (name !== undefined && Object.hasOwn(EXTENSIONS, name)) return name as Format;
    throw new Misuse(
        `${name ? `There is no format \`${name}\`. ` : ''}Use \`--to sds\`, \`--to python\` or \`--to ipynb\`.`,
    );
}

async function exportableTargets(paths: readonly string[], format: Format): Promise<Target[]> {
    if (paths.length === 0) throw new Misuse('Name the pipeline, notebook or folder to export.');
    const targets: Target[] = [];
    for await (const target of targetsOf(paths)) {
        const { file, foundIn } = target;
        const obstacle = obstacleTo(format, file);
        if (obstacle && !foundIn) throw new Misuse(`${file.path} ${obstacle}.`);
        if (!obstacle && (!foundIn || isRunnable(file))) targets.push(target);
    }
    if (targets.length === 0) throw new Misuse(`There is nothing to export to ${format} in ${paths.join(', ')}.`);
    return targets;
}

function obstacleTo(format: Format, { path, isNotebook }: CodeFile): string | undefined {
    if (isNotebook) return format === 'ipynb' ? 'is a notebook already' : undefined;
    if (documentKindOf(path) !== 'pipeline') return 'has stubs, which cannot be exported';
    return format === 'sds' ? 'is a .sds file already' : undefined;
}

/** All are judged before the first is written. */
function guardOutputs(outputs: readonly string[], targets: readonly Target[], mayReplace: boolean): void {
    outputs.forEach((output, index) => {
        if (output === '-') return;
        if (resolve(output) === resolve(targets[index].file.path)) {
            throw new Misuse(`${output} would replace its own original.`);
        }
        if (outputs.indexOf(output) < index) {
            throw new Misuse(`Two files would both become ${output}. Export them one by one.`);
        }
        if (!existsSync(output)) return;
        const stats = statSync(output);
        if (stats.isDirectory()) throw new Misuse(`${output} is a folder. Name the file to write.`);
        if (stats.isFile() && !mayReplace) {
            throw new Misuse(`${output} exists. Replace it with \`--force\`, or name another file with \`--output\`.`);
        }
    });
}

async function toProgram(file: CodeFile, format: 'sds' | 'python', placed: Placed): Promise<Exported> {
    const errors = await errorsAsFile(file, placed);
    if (errors.length > 0) return { errors };

    const { session } = placed;
    const parts = file.parts.map((part): Part => (isLeftOut(part) ? { ...part, kind: 'raw' } : part));
    showPage(session, { ...file, parts });
    await session.project.search();
    const cells = parts.map((part) => ({ ...part, id: cellDocumentId(part.id) }));
    const exported = exportNotebook(session.workspace, cells, format, basename(withoutExtension(file.path)));

    const leftOut = file.parts.filter(isLeftOut).map(({ id }) => id);
    if ('notes' in exported && leftOut.length > 0) {
        exported.notes.push(`Cells that are tagged to fail or to be skipped became comments: ${leftOut.join(', ')}.`);
    }
    return exported;
}

/** Neither a pipeline nor a script goes on after a failure. */
function isLeftOut({ kind, tags }: Part): boolean {
    return kind === 'code' && (tags.includes(TAGS.skipped) || tags.includes(TAGS.mayFail));
}

async function toNotebook(file: CodeFile, { session: { project }, id }: Placed): Promise<Exported> {
    await project.searchForDraft(id, file.parts[0].text);
    const document = project.drafts.document(id)!;
    // A notebook is a good place to mend other errors, but a syntax error would lose code.
    const errors = document.diagnostics.filter(({ severity }) => severity === 'error');
    if (errors.length > 0) return { errors: errors.map((diagnostic) => ({ documentId: id, diagnostic })) };
    return { text: newNotebook(fileToCells(project.drafts.checker, document)), notes: [] };
}

function deliver(text: string, notes: readonly string[], output: string): void {
    for (const note of notes) print('stderr', [renderHeading('warning', undefined, note)]);
    if (output === '-') {
        streamOf('stdout').write(text);
    } else {
        saveFile(output, text);
        print('stdout', [`Wrote ${output}`]);
    }
}

function withoutExtension(path: string): string {
    return path.slice(0, -extname(path).length);
}
