/**
 * The words and token shapes of the language. The lexer is built from them, and editors highlight with them, so this
 * file imports nothing.
 */

export const keywords = {
    module: ['package', 'from', 'import'],
    declaration: ['pipeline', 'segment', 'typealias', 'class', 'enum', 'fun', 'attr', 'annotation', 'val'],
    modifier: ['internal', 'private', 'static', 'const', 'in', 'sub', 'where', 'else'],
    statement: ['out', 'yield'],
    operator: ['and', 'or', 'not', 'as'],
    type: ['literal', 'union'],
    literal: ['true', 'false', 'null', 'unknown'],
    special: ['this', '_'],
} as const;

export type Keyword = (typeof keywords)[keyof typeof keywords][number];

/** None is anchored, and none has flags. */
export const patterns = {
    name: /\^?[A-Za-z_]\w*/,
    number: /\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/,
    operator: /===?|!==?|<=|>=|->|\?:|[-+*/%<>=?]/,
    punctuation: /[()[\],;:.@]/,
    lineComment: /\/\/[^\r\n]*/,
    blockComment: /\/\*[\s\S]*?\*\//,
    /** What stands between the quotes of a string. */
    stringText: /[^"\\]*(?:\\[\s\S][^"\\]*)*/,
    /** The text of a template, up to its next `{` or its closing backtick. */
    templateText: /[^`{\\]*(?:\\[\s\S][^`{\\]*)*/,
    escape: /\\(?:u[0-9a-fA-F]{4}|[\s\S])/,
} as const;
