import type { Declaration } from './ast';
import type { SourceDocument } from './document';
import { lastAtOrBefore } from './lines';

/** A doc comment. Its texts are Markdown, in which `{@link X}` has become code. */
export interface Documentation {
    readonly description: string;
    readonly parameters: ReadonlyMap<string, string>;
    readonly results: ReadonlyMap<string, string>;
    readonly typeParameters: ReadonlyMap<string, string>;
    readonly examples: readonly string[];
    readonly since: string | undefined;
}

/** The doc comment right before a declaration, or between its annotation calls and its name. */
export function documentationOf(document: SourceDocument, declaration: Declaration): Documentation | undefined {
    const { comments, text } = document;
    let boundary = declaration.start;
    for (let index = lastAtOrBefore(comments, declaration.name.start, ({ end }) => end); index >= 0; index--) {
        const { start, end, style } = comments[index];
        if (end <= boundary && text.slice(end, boundary).trim() !== '') return undefined;
        if (style === 'doc') return readComment(text.slice(start + '/**'.length, end - '*/'.length));
        boundary = Math.min(boundary, start);
    }
    return undefined;
}

function readComment(comment: string): Documentation {
    const text = comment
        .split(/\r\n?|\n/)
        .map((line, index) => (index === 0 ? line.trimStart() : line.replace(/^\s*\* ?/, '')))
        .join('\n')
        .replace(/\{@link\s+([^\s{}]+)\s*\}/g, '`$1`');
    const [description, ...tags] = text.split(/^[ \t]*@(param|result|typeParam|example|since)\b/m);
    const bodiesOf = (tag: string): string[] => tags.filter((_, index) => index % 2 === 1 && tags[index - 1] === tag);
    const byName = (tag: string): Map<string, string> =>
        new Map(
            bodiesOf(tag).map((body) => {
                const [name, ...words] = body.trim().split(/\s+/);
                return [name.replace(/^\^/, ''), words.join(' ')];
            }),
        );
    return {
        description: description.trim(),
        parameters: byName('param'),
        results: byName('result'),
        typeParameters: byName('typeParam'),
        examples: bodiesOf('example').map((body) => body.trim()),
        since: bodiesOf('since')[0]?.trim(),
    };
}
