/** The reference page of all diagnostics, as Markdown. */
import { syntaxCatalogue } from '../syntax';
import type { DocumentKind } from '../syntax';
import { topics } from './catalogue';
import type { Example, Rule } from './rule';
import { capitalized } from './wording';

type Entry = Pick<Rule, 'code' | 'severity' | 'reason' | 'silentInCells'> & { readonly example?: Example };

const INTRODUCTION = `# Rules

<!-- Generated from the rules by \`node scripts/document-rules.mjs\`. Edit the rules, not this page. -->

Every diagnostic has a code, which you can look up here.

| Severity | Effect |
| --- | --- |
| error | The cell or pipeline does not run. |
| warning | It runs, and the warning is shown once. \`safeds check --strict\` fails. |
| info | It shows in the editor and changes nothing. |

Where the remedy is certain, the diagnostic carries it as an edit, which the editor and \`safeds check --fix\` apply.

One mistake gives one error: what merely follows from it, such as a type mismatch on an unresolved name, is left out.
Only \`.sdsdev\` files, which hold stubs and pipelines together for testing the language, list these consequences too.

The examples are cells unless they name a kind of file. The \`package\` line of a file is left out where it plays no part.`;

const places: Record<DocumentKind, string> = {
    cell: '',
    mixed: ' in a `.sdsdev` file',
    pipeline: ' in a `.sds` file',
    stub: ' in a `.sdsstub` file',
};

/** The fence is not marked as Safe-DS, since half of the examples are wrong on purpose. */
function block(caption: string, text: string): string {
    return `${caption}\n\n\`\`\`text\n${text}\n\`\`\``;
}

function exampleBlocks({ bad, good, kind = 'cell', files = {}, cellAbove }: Example): string[] {
    return [
        ...Object.entries(files).map(([name, text]) => block(`With the file \`${name}\`:`, text)),
        ...(cellAbove ? [block('Below the cell:', cellAbove)] : []),
        block(`Reported${places[kind]}:`, bad),
        block('Instead:', good),
    ];
}

function section({ code, severity, reason, silentInCells, example }: Entry): string[] {
    const label = `**${capitalized(severity)}${silentInCells ? ', in files only' : ''}.**`;
    return [`### \`${code}\``, `${label} ${reason}`, ...(example ? exampleBlocks(example) : [])];
}

export function renderRulesPage(): string {
    const chapters = [{ title: 'Syntax', rules: syntaxCatalogue() }, ...topics];
    const rows = chapters.map(({ title, rules }) => {
        const prefixes = new Set(rules.map(({ code }) => `\`${code.split('/', 1)[0]}/\``));
        return `| [${title}](#${title.toLowerCase().replaceAll(' ', '-')}) | ${[...prefixes].join(', ')} |`;
    });
    const contents = ['| Topic | Codes start with |', '| --- | --- |', ...rows].join('\n');
    const body = chapters.flatMap(({ title, rules }) => [`## ${title}`, ...rules.flatMap(section)]);
    return `${[INTRODUCTION, contents, ...body].join('\n\n')}\n`;
}
