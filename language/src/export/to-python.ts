import { compileScript, type ScriptPart } from '../codegen';
import type { Checker } from '../semantics';
import { wrapPython } from './long-lines';
import type { Section } from './notebook';
import { endsCell, isStatement, outlineOf, proseOf } from './outline';

const GAP: ScriptPart = { kind: 'gap' };

export function notebookToPython(checker: Checker, sections: readonly Section[], title: string): string {
    const parts: ScriptPart[] = [];
    const addParagraph = (text: string): number => parts.push(GAP, { kind: 'comment', text });
    // Segments are defined apart from the statements, and take along the prose just before them.
    let prose: string | undefined;
    for (const section of sections) {
        if (typeof section === 'string') {
            if (prose !== undefined) addParagraph(prose);
            prose = section;
            continue;
        }
        for (const { node, comments, startsParagraph } of outlineOf(section)) {
            const text = proseOf(comments, section.text);
            if (node?.kind === 'Segment') {
                const all = [prose, text].filter(Boolean).join('\n\n');
                if (all) parts.push({ kind: 'comment', text: all, about: node });
            } else {
                if (prose !== undefined) addParagraph(prose);
                if (startsParagraph && (text || isStatement(node))) parts.push(GAP);
                if (text) parts.push({ kind: 'comment', text });
                if (isStatement(node)) {
                    parts.push({
                        kind: 'statement',
                        statement: node,
                        isShown: node.kind === 'OutputStatement' || endsCell(node),
                    });
                }
            }
            prose = undefined;
        }
    }
    if (prose !== undefined) addParagraph(prose);

    const heading = [
        `Exported from Safe-DS (${title}).`,
        'Run it in the folder that holds the data, with a Python that has safe-ds-jupyter.',
    ];
    const firstGap = parts.indexOf(GAP);
    const body = parts.filter((_, position) => position !== firstGap);
    return wrapPython(compileScript(checker, body, heading.join('\n')));
}
