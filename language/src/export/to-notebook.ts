/** A file as cells: its imports, then its segments and aliases, then a cell for each paragraph of its pipelines. */
import { packageOf } from '../binding';
import { resultCountOf } from '../codegen';
import { format } from '../editor';
import type { Checker } from '../semantics';
import { walk, type Declaration, type Node, type SourceDocument } from '../syntax';
import { topLevelMeaning } from './names';
import type { CellContent } from './notebook';
import { isStatement, outlineOf, proseOf, type Entry } from './outline';

export function fileToCells(checker: Checker, document: SourceDocument): CellContent[] {
    const entries = outlineOf(document);
    const imports: Entry[] = [];
    const members: Entry[] = [];
    const statements: Entry[] = [];

    // Comments that stand alone go with what follows them. Those that open the file stay first.
    const firstCode = entries.findIndex(({ node }) => node);
    const opening = entries.slice(0, firstCode < 0 ? entries.length : firstCode);
    let waiting: Entry[] = [];
    for (const entry of entries.slice(opening.length)) {
        waiting.push(entry);
        if (!entry.node) continue;
        (entry.node.kind === 'Import' ? imports : isStatement(entry.node) ? statements : members).push(...waiting);
        waiting = [];
    }

    const groups = [
        ...opening.map((entry) => [entry]),
        imports,
        ...declaredBeforeUse(checker, members),
        ...paragraphs([...statements, ...waiting]),
    ];
    return groups.filter((group) => group.length > 0).map((group) => cellOf(checker, document, group));
}

/** A cell sees only what is in it or above it, so a declaration shares its cell with the later ones that it uses. */
function declaredBeforeUse(checker: Checker, members: readonly Entry[]): Entry[][] {
    const positions = new Map(members.map(({ node }, position) => [node as Node | undefined, position]));
    const groups: Entry[][] = [];
    let lastNeeded = -1;
    members.forEach((entry, position) => {
        if (position > lastNeeded) groups.push([]);
        groups[groups.length - 1].push(entry);
        for (const used of declarationsUsedBy(checker, entry))
            lastNeeded = Math.max(lastNeeded, positions.get(used) ?? -1);
    });
    return groups;
}

/** A cell also ends where it shows something. */
function paragraphs(entries: readonly Entry[]): Entry[][] {
    const groups: Entry[][] = [];
    entries.forEach((entry, position) => {
        const isAfterOutput = entries[position - 1]?.node?.kind === 'OutputStatement';
        const startsCell =
            entry.startsParagraph || !entry.node || (isAfterOutput && entry.node.kind !== 'OutputStatement');
        if (startsCell || position === 0) groups.push([]);
        groups[groups.length - 1].push(entry);
    });
    return groups;
}

function cellOf(checker: Checker, document: SourceDocument, entries: readonly Entry[]): CellContent {
    const { text, module } = document;
    if (entries.every(({ node }) => !node)) {
        return { kind: 'markdown', text: entries.map(({ comments }) => proseOf(comments, text)).join('\n\n') };
    }

    const lines = entries.map(({ node, start, end, startsParagraph }, position) => {
        // At the end of a cell, an expression would show results that the pipeline drops.
        const wouldShow =
            position === entries.length - 1 &&
            node?.kind === 'ExpressionStatement' &&
            resultCountOf(checker, node.expression) > 0;
        const code = wouldShow
            ? `${text.slice(start, node.start)}_ = ${text.slice(node.start, end)}`
            : text.slice(start, end);
        return startsParagraph && position > 0 ? `\n${code}` : code;
    });
    const isNeighbour = (declaration: Declaration): boolean =>
        declaration.module !== module && packageOf(declaration) === packageOf(module);
    if (module.packageName && entries.some((entry) => declarationsUsedBy(checker, entry).some(isNeighbour))) {
        lines.unshift(`package ${text.slice(module.packageName.start, module.packageName.end)}\n`);
    }
    return { kind: 'code', text: format(lines.join('\n'), 'cell') };
}

function declarationsUsedBy(checker: Checker, { node }: Entry): Declaration[] {
    const used: Declaration[] = [];
    if (!node) return used;
    walk(node, (inner) => {
        const declaration =
            inner.kind === 'ImportedDeclaration' ? checker.declarationOf(inner) : topLevelMeaning(checker, inner);
        if (declaration) used.push(declaration);
    });
    return used;
}
