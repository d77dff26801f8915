import type { Diagnostic } from './diagnostic';
import type { DocumentKind, SourceDocument } from './document';
import { analyseGrammar, moduleOf, ModuleParser } from './grammar/modules';
import { Run } from './grammar/recovery';
import { tokenize } from './lexer';
import { MAX_SYNTAX_DIAGNOSTICS, MAX_TEXT_LENGTH } from './limits';
import { LineMap } from './lines';
import { link } from './linking';
import { LimitExceeded, syntaxError } from './problems';

/** The JSON of `analyseGrammar()`, which the build defines for its bundles. */
declare const GRAMMAR_ANALYSIS: string | undefined;

let parser: ModuleParser | undefined;

function createParser(): ModuleParser {
    return new ModuleParser(typeof GRAMMAR_ANALYSIS === 'string' ? JSON.parse(GRAMMAR_ANALYSIS) : analyseGrammar());
}

/** Any text gives a document. One that is past a limit has an empty module and one error. */
export function parse(id: string, text: string, kind: DocumentKind): SourceDocument {
    return parseToEnd(id, text, kind).document;
}

/** Also says whether the first error is that the text ends too soon. */
export function parseToEnd(
    id: string,
    text: string,
    kind: DocumentKind,
): { document: SourceDocument; endsEarly: boolean } {
    try {
        checkLength(text);
        const lexed = tokenize(text);
        const run = new Run(text, kind === 'cell', lexed);
        const module = link((parser ??= createParser()).parse(run));
        const isRead = ({ range }: Diagnostic): boolean =>
            !run.skipped.some(({ start, end }) => start <= range.start && range.start < end);
        const found = [...lexed.diagnostics.slice(0, MAX_SYNTAX_DIAGNOSTICS).filter(isRead), ...run.diagnostics];
        const diagnostics = withoutQuoteCascades(found, text)
            .sort((a, b) => a.range.start - b.range.start)
            .slice(0, MAX_SYNTAX_DIAGNOSTICS);
        const document = { id, kind, text, module, comments: lexed.comments, diagnostics };
        return { document, endsEarly: run.endsEarly || lexed.endsOpen };
    } catch (error) {
        if (!(error instanceof LimitExceeded)) throw error;
        const document = {
            id,
            kind,
            text,
            module: link(moduleOf(text)),
            comments: [],
            diagnostics: [error.diagnostic],
        };
        return { document, endsEarly: false };
    }
}

/** One lost quote turns its line inside out, so nothing else that is found there counts. */
function withoutQuoteCascades(diagnostics: Diagnostic[], text: string): Diagnostic[] {
    const isUnclosed = ({ code }: Diagnostic): boolean => /^syntax\/unclosed-(?:string|template)$/.test(code);
    if (!diagnostics.some(isUnclosed)) return diagnostics;
    const lines = new LineMap(text);
    const lineOf = ({ range }: Diagnostic): number => lines.positionAt(range.start).line;
    const insideOut = new Set(diagnostics.filter(isUnclosed).map(lineOf));
    return diagnostics.filter((diagnostic) => isUnclosed(diagnostic) || !insideOut.has(lineOf(diagnostic)));
}

function checkLength(text: string): void {
    if (text.length <= MAX_TEXT_LENGTH) return;
    const message = `This text has more than ${MAX_TEXT_LENGTH.toLocaleString('en')} characters.`;
    const help = 'Keep data in a file of its own, and read it with `Table.fromCsvFile`.';
    throw new LimitExceeded(syntaxError('too-long', { start: 0, end: 1 }, message, help));
}
