import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { EXIT, Misuse, type ExitCode, type Invocation } from './command';
import { saveFile } from './disk';
import { counted, print } from './terminal';

/** Never replaces a file: it may hold the user's work. */
export function copyExamples({ operands, bundleFolder }: Invocation): ExitCode {
    if (operands.length !== 1) throw new Misuse('Name one folder to copy the examples to.');
    const [folder] = operands;
    const source = join(bundleFolder, 'examples');
    if (!existsSync(source))
        throw new Misuse('This installation lacks the examples. `safeds doctor` tells how to mend it.');

    const names = readdirSync(source, { recursive: true, encoding: 'utf8' })
        .filter((name) => statSync(join(source, name)).isFile() && !name.includes('__pycache__'))
        .sort();
    const kept = names.filter((name) => existsSync(join(folder, name)));
    for (const name of names) if (!kept.includes(name)) saveFile(join(folder, name), readFileSync(join(source, name)));

    print('stdout', [
        ...kept.map((name) => `Kept ${join(folder, name)}, which exists.`),
        `Copied ${counted(names.length - kept.length, 'file')} to ${folder}. Open them with:`,
        `  jupyter lab ${/[^\w./\\:-]/.test(folder) ? `"${folder}"` : folder}`,
    ]);
    return EXIT.success;
}
