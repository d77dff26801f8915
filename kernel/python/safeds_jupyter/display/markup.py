"""
The pieces that our HTML is made of.

Styles are inline and name no colours. So they survive the sanitising of an untrusted notebook, and suit every theme.
"""

from html import escape

Bundle = dict[str, str]

FAINT = "opacity:0.65;font-weight:normal"
LEFT = "text-align:left"
RIGHT = "text-align:right"


def element(tag: str, inner_html: str, *styles: str) -> str:
    style = f' style="{";".join(styles)}"' if styles else ""
    return f"<{tag}{style}>{inner_html}</{tag}>"


def text_element(tag: str, text: str, *styles: str) -> str:
    # Jupyter would typeset what stands between two dollar signs, but not if they are in elements of their own.
    return element(tag, escape(text).replace("$", "<span>$</span>"), *styles)


def table(head: str, body: str) -> str:
    """Jupyter would centre it."""
    parts = (element("thead", head) if head else "") + element("tbody", body)
    return element("div", element("table", parts, "margin:0"), "overflow-x:auto", "padding:0")


def note(text: str) -> str:
    return text_element("div", text, FAINT, "font-size:0.9em", "margin:4px 0")
