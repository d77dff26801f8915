import { join } from 'node:path';
import { codeOf, type CodeFile, type Part } from './code-file';
import { ColumnsCache } from './columns-cache';
import { EXIT, Misuse, type ExitCode, type Invocation } from './command';
import { Findings, type Finding } from './findings';
import { applyFixes } from './fixes';
import { Sessions, showPage, type Placed } from './sessions';
import { targetsOf } from './targets';

/** One fix can uncover or wait for another, but not for ever. */
const MAX_FIX_ROUNDS = 20;

export async function check(invocation: Invocation): Promise<ExitCode> {
    const { operands, flags } = invocation;
    const paths = operands.length > 0 ? operands : ['.'];
    const findings = new Findings(flags.has('json'));
    const sessions = new Sessions(invocation, { factsCache: openCache(invocation) });
    try {
        // All fixes come first, since one in a later file can mend an earlier one.
        for await (const target of targetsOf(flags.has('fix') ? paths : [], () => {})) {
            try {
                findings.fixes += await fix(target.file, await sessions.place(target));
            } catch (error) {
                if (!(error instanceof Misuse)) throw error;
                findings.addFault(target.file.path, error.message);
            }
        }
        for await (const target of targetsOf(paths, ({ message }, path) => findings.addFault(path, message))) {
            const placed = await sessions.place(target);
            findings.addFile(target.file, await findingsIn(target.file, placed), placed.sourceOf);
        }
    } finally {
        await sessions.close();
    }

    findings.finish();
    if (findings.hasFaults) return EXIT.misuse;
    const { error, warning } = findings.counts;
    return error > 0 || (flags.has('strict') && warning > 0) ? EXIT.problems : EXIT.success;
}

/** The launcher describes the installation only if its own Python is the one that reads the files. */
function openCache({ flags, bundleFolder }: Invocation): ColumnsCache | undefined {
    const { SAFEDS_INSTALLATION: installation } = process.env;
    if (!installation || flags.has('no-cache')) return undefined;
    return new ColumnsCache(join(bundleFolder, 'columns.cache'), installation);
}

async function findingsIn(file: CodeFile, { session, id }: Placed): Promise<Finding[]> {
    const findings: Finding[] = [];
    if (file.isNotebook) showPage(session, file);
    for (const part of codeOf(file)) {
        const diagnostics = await (file.isNotebook ? session.checkCell(part.id) : session.checkFile(id, part.text));
        for (const diagnostic of diagnostics) findings.push({ part, diagnostic });
    }
    return findings;
}

/** Resolves to the number of fixes. The file is written once, at the end. */
async function fix(file: CodeFile, placed: Placed): Promise<number> {
    const texts = new Map<Part, string>();
    let total = 0;
    for (let round = 0; round < MAX_FIX_ROUNDS; round++) {
        const parts = file.parts.map((part) => ({ ...part, text: texts.get(part) ?? part.text }));
        const findings = await findingsIn({ ...file, parts }, placed);
        const before = total;
        parts.forEach((part, index) => {
            const own = findings.filter((finding) => finding.part === part).map(({ diagnostic }) => diagnostic);
            const { text, count } = applyFixes(part.text, own);
            if (count > 0) texts.set(file.parts[index], text);
            total += count;
        });
        if (total === before) break;
    }
    if (total > 0) file.save(texts);
    return total;
}
