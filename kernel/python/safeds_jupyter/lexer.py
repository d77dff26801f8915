"""Highlights Safe-DS wherever Pygments is used: in nbconvert, `jupyter console` and documentation tools."""

from pygments.lexer import RegexLexer, bygroups, include, words
from pygments.token import Comment, Keyword, Name, Number, Operator, Punctuation, String, Text, Whitespace

# A test holds these against the grammar.
KEYWORDS = {
    Keyword.Namespace: ("package", "from", "import"),
    Keyword.Declaration: ("pipeline", "segment", "typealias", "class", "enum", "fun", "attr", "annotation", "val"),
    Keyword: ("internal", "private", "static", "const", "in", "sub", "where", "else", "out", "yield"),
    Operator.Word: ("and", "or", "not", "as"),
    Keyword.Type: ("literal", "union"),
    Keyword.Constant: ("true", "false", "null", "unknown"),
    Name.Builtin.Pseudo: ("this", "_"),
}

_NAME = r"\^?[A-Za-z_][A-Za-z0-9_]*"
_ESCAPE = r"\\(?:u[0-9a-fA-F]{4}|[\s\S])"


class SafeDsLexer(RegexLexer):
    name = "Safe-DS"
    aliases = ("safe-ds", "safeds", "sds")
    filenames = ("*.sds", "*.sdsstub", "*.sdsdev")
    mimetypes = ("text/x-safe-ds",)

    tokens = {
        "root": [
            (r"\s+", Whitespace),
            (r"//[^\r\n]*", Comment.Single),
            (r"/\*\*(?!/)[\s\S]*?(?:\*/|\Z)", String.Doc),
            (r"/\*[\s\S]*?(?:\*/|\Z)", Comment.Multiline),
            (r'"', String.Double, "string"),
            (r"`", String.Backtick, "template"),
            (r"[0-9]+(?:\.[0-9]+(?:[eE][+-]?[0-9]+)?|[eE][+-]?[0-9]+)", Number.Float),
            (r"[0-9]+", Number.Integer),
            (rf"@{_NAME}", Name.Decorator),
            (rf"(pipeline|segment|fun)(\s+)({_NAME})", bygroups(Keyword.Declaration, Whitespace, Name.Function)),
            *((words(group, suffix=r"\b"), token) for token, group in KEYWORDS.items()),
            (r"\^?[A-Z][A-Za-z0-9_]*", Name.Class),
            (rf"{_NAME}(?=\()", Name.Function),
            (_NAME, Name),
            (r"===?|!==?|<=|>=|->|\?:|[-+*/%<>=?]", Operator),
            (r"[()\[\]{},;:.@]", Punctuation),
            # Mistakes are the compiler's to mark.
            (r".", Text),
        ],
        "string": [(_ESCAPE, String.Escape), (r'"', String.Double, "#pop"), (r'[^"\\]+', String.Double)],
        "template": [
            (_ESCAPE, String.Escape),
            (r"`", String.Backtick, "#pop"),
            (r"\{", String.Interpol, "interpolation"),
            (r"[^`{\\]+", String.Backtick),
        ],
        "interpolation": [(r"\}", String.Interpol, "#pop"), (r"\{", Punctuation, "braces"), include("root")],
        "braces": [(r"\}", Punctuation, "#pop"), (r"\{", Punctuation, "#push"), include("root")],
    }
