import { documentKindOf, format, parse } from '@safe-ds-jupyter/language';
import { renderDiagnostic, renderRemark } from '../session/report';
import { codeOf, type CodeFile, type Part } from './code-file';
import { EXIT, Misuse, type ExitCode, type Invocation } from './command';
import { targetsOf } from './targets';
import { complain, counted, print } from './terminal';

export async function formatFiles({ operands, flags }: Invocation): Promise<ExitCode> {
    const isCheck = flags.has('check');
    let exitCode: ExitCode = EXIT.success;
    const onFault = (fault: Misuse): void => {
        complain(fault.message);
        exitCode = EXIT.misuse;
    };

    let total = 0;
    let changed = 0;
    for await (const { file } of targetsOf(operands.length > 0 ? operands : ['.'], onFault)) {
        const { texts, isComplete } = formatParts(file);
        total++;
        if (!isComplete || (isCheck && texts.size > 0)) exitCode ||= EXIT.problems;
        if (texts.size === 0) continue;
        try {
            if (!isCheck) file.save(texts);
            changed++;
            print('stdout', [`${isCheck ? 'Would format' : 'Formatted'} ${file.path}`]);
        } catch (error) {
            if (!(error instanceof Misuse)) throw error;
            onFault(error);
        }
    }
    print('stdout', [`${changed} of ${counted(total, 'file')} ${isCheck ? 'would change' : 'changed'}.`]);
    return exitCode;
}

/** The texts that change. A part with a syntax error stays as it is. */
function formatParts(file: CodeFile): { texts: Map<Part, string>; isComplete: boolean } {
    const kind = file.isNotebook ? 'cell' : documentKindOf(file.path);
    const texts = new Map<Part, string>();
    let isComplete = true;
    for (const part of codeOf(file)) {
        const error = parse(part.name, part.text, kind).diagnostics.find(({ severity }) => severity === 'error');
        if (error) {
            isComplete = false;
            const note = renderRemark('note', `${part.name} is left as it is.`);
            print('stderr', [...renderDiagnostic(error, part, () => undefined), note, '']);
            continue;
        }
        const text = format(part.text, kind);
        if (text !== part.text) texts.set(part, text);
    }
    return { texts, isComplete };
}
