import { getIndentUnit, type IndentContext, type StreamParser, type StringStream } from '@codemirror/language';
import { keywords, patterns } from '@safe-ds-jupyter/language/highlighting';

/** What is open at a place. Frames are shared between states and never change. */
interface Frame {
    readonly closer: ')' | ']' | '}' | '"' | '`' | '*/';
    /** Of the line that opened it. */
    readonly indentation: number;
    readonly outer: Frame | null;
}

interface State {
    frame: Frame | null;
    /** The last token that was no comment. */
    previous: string;
}

const anchored = ({ source }: RegExp): RegExp => new RegExp(`^(?:${source})`);
const NAME = anchored(patterns.name);
const NUMBER = anchored(patterns.number);
const OPERATOR = anchored(patterns.operator);
const LINE_COMMENT = anchored(patterns.lineComment);
const STRING_TEXT = anchored(patterns.stringText);
const TEMPLATE_TEXT = anchored(patterns.templateText);

const CLOSERS: Partial<Record<string, Frame['closer']>> = { '(': ')', '[': ']', '{': '}' };
const DECLARING = new Set<string>([...keywords.declaration, 'yield']);
const KEYWORD_STYLES = new Map<string, string>([
    ...Object.values(keywords).flatMap((words) => words.map((word) => [word, 'keyword'] as const)),
    ...keywords.literal.map((word) => [word, 'atom'] as const),
]);

function open(stream: StringStream, state: State, closer: Frame['closer']): void {
    state.frame = { closer, indentation: stream.indentation(), outer: state.frame };
}

function readComment(stream: StringStream, state: State): string {
    if (stream.match(/^.*?\*\//u)) state.frame = state.frame!.outer;
    else stream.skipToEnd();
    return 'comment';
}

function readString(stream: StringStream, state: State): string {
    const { closer, outer } = state.frame!;
    stream.match(closer === '"' ? STRING_TEXT : TEMPLATE_TEXT);
    if (stream.peek() === '{' && stream.current() === '') return readBracket(stream, state);
    if (stream.eat(closer)) state.frame = outer;
    // A backslash before the line break.
    else stream.eat('\\');
    return 'string';
}

function readBracket(stream: StringStream, state: State): string {
    const bracket = stream.next()!;
    const closer = CLOSERS[bracket];
    if (closer) open(stream, state, closer);
    else if (bracket === state.frame?.closer) state.frame = state.frame.outer;
    return 'bracket';
}

function styleOfName(stream: StringStream, previous: string): string {
    const name = stream.current();
    if (previous === '@') return 'meta';
    const keyword = KEYWORD_STYLES.get(name);
    if (keyword) return keyword;
    if (DECLARING.has(previous)) return 'variableName.definition';
    if (/^[A-Z]/u.test(name)) return 'variableName.special';
    if (previous === '.') return 'propertyName';
    return stream.match(/^\s*\(/u, false) ? 'variableName.standard' : 'variableName';
}

function readCode(stream: StringStream, state: State): string | null {
    const next = stream.peek()!;
    if (next === '"' || next === '`') {
        stream.next();
        open(stream, state, next);
        return readString(stream, state);
    }
    if ('()[]{}'.includes(next)) return readBracket(stream, state);
    if (stream.match(NAME)) return styleOfName(stream, state.previous);
    if (stream.match(NUMBER)) return 'number';
    if (stream.match(OPERATOR)) return 'operator';
    stream.next();
    return next === '@' ? 'meta' : null;
}

function token(stream: StringStream, state: State): string | null {
    const closer = state.frame?.closer;
    if (closer === '*/') return readComment(stream, state);
    if (closer === '"' || closer === '`') return readString(stream, state);
    if (stream.eatSpace()) return null;
    if (stream.match(LINE_COMMENT)) return 'comment';
    if (stream.match('/*')) {
        open(stream, state, '*/');
        return readComment(stream, state);
    }
    const style = readCode(stream, state);
    state.previous = stream.current();
    return style;
}

function indent(state: State, textAfter: string, context: IndentContext): number | null {
    const { frame, previous } = state;
    if (frame && !')]}'.includes(frame.closer)) return null;
    if (frame && textAfter.startsWith(frame.closer)) return frame.indentation;
    const unit = getIndentUnit(context.state);
    const base = frame ? frame.indentation + unit : 0;
    const continues = textAfter.startsWith('.') || previous === '=' || previous === '->';
    return continues ? base + unit : base;
}

export const tokenizer: StreamParser<State> = {
    name: 'safe-ds',
    startState: () => ({ frame: null, previous: '' }),
    token,
    indent,
    languageData: {
        commentTokens: { line: '//', block: { open: '/*', close: '*/' } },
        closeBrackets: { brackets: ['(', '[', '{', '"', '`'] },
        indentOnInput: /^\s*[)\]}.]$/u,
    },
};
