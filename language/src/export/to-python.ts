import { compileScript, type ScriptPart } from '../codegen';
import type { Checker } from '../semantics';
import type { SourceDocument } from '../syntax';
import type { Section } from './notebook';
import { endsCell, isStatement, outlineOf, proseOf } from './outline';

const GAP: ScriptPart = { kind: 'gap' };

export function notebookToPython(checker: Checker, sections: readonly Section[], title: string): string {
    const parts = sections.flatMap((section): ScriptPart[] =>
        typeof section === 'string' ? [GAP, { kind: 'comment', text: section }] : partsOf(section),
    );
    const heading = [
        `Exported from Safe-DS (${title}).`,
        'Run it in the folder that holds the data, with a Python that has safe-ds-jupyter.',
    ];
    return compileScript(checker, parts.slice(parts[0] === GAP ? 1 : 0), heading.join('\n'));
}

/** Segments are defined apart, where they are reached. */
function partsOf(document: SourceDocument): ScriptPart[] {
    return outlineOf(document).flatMap(({ node, comments, startsParagraph }) => {
        if (node && !isStatement(node)) return [];
        const parts: ScriptPart[] = startsParagraph ? [GAP] : [];
        if (comments.length > 0) parts.push({ kind: 'comment', text: proseOf(comments, document.text) });
        if (node)
            parts.push({
                kind: 'statement',
                statement: node,
                isShown: node.kind === 'OutputStatement' || endsCell(node),
            });
        return parts;
    });
}
