import { hasSyntaxErrors, parse, tokenRanges, type DocumentKind } from '../../syntax';
import { layOut } from './layout';
import { Printer } from './printer';

/** Changes white space only. A text with a syntax error comes back as it is. */
export function format(text: string, kind: DocumentKind): string {
    const document = parse('', text, kind);
    if (hasSyntaxErrors(document)) return text;
    const tokens = tokenRanges(text);
    return new Printer(document, tokens, layOut(document, tokens)).print();
}
