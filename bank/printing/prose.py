"""Passages and drawings as Typst content."""

from markdown_it.tree import SyntaxTreeNode

from bank.figures import Drawing
from bank.format.markup import Passage
from bank.printing.literals import Code, call, string
from bank.printing.maths import maths

_UNBROKEN = 70  # characters of LaTeX: a datum stays on one line with its value
_WRAPPERS = {"em": "emph", "strong": "strong", "blockquote": "quotation", "heading": "subheading"}


def prose(passage: Passage) -> Code:
    return _joined(SyntaxTreeNode(passage.tokens), between="#parbreak();")


def formula(latex: str) -> Code:
    return Code(f"${maths(latex)}$")


def picture(drawing: Drawing) -> Code:
    size = {"width": drawing.frame.width, "height": drawing.frame.height}
    return call("picture", drawing.svg, **size)


def _joined(node: SyntaxTreeNode, between: str = "") -> Code:
    return Code(f"[{between.join(f'#{_content(child)};' for child in node.children)}]")


def _content(node: SyntaxTreeNode) -> Code:
    match node.type:
        case "text":
            return string(node.content)
        case "softbreak":
            return string(" ")
        case "hardbreak":
            return call("linebreak")
        case "math_inline":
            inline = formula(node.content.strip())
            return call("box", inline) if len(node.content) < _UNBROKEN else inline
        case "math_block" | "math_inline_double":
            return call("displayed", formula(node.content.strip()))
        case "code_inline" | "code_block" | "fence":
            return call("raw", node.content.rstrip("\n"), block=node.type != "code_inline")
        case "bullet_list":
            return call("list", *(_joined(item, "#parbreak();") for item in node.children))
        case "ordered_list":
            items = (_joined(item, "#parbreak();") for item in node.children)
            return call("enum", *items, start=int(node.attrs.get("start", 1)))
        case "table":
            rows = [row for section in node.children for row in section.children]
            return call("tabular", [[_joined(cell) for cell in row.children] for row in rows])
        case "hr":
            return call("rule")
        case "link" if node.markup != "autolink":  # paper cannot be clicked
            return Code(f"({_joined(node)}+{string(' (' + str(node.attrs['href']) + ')')})")
        case kind if kind in _WRAPPERS:
            return call(_WRAPPERS[kind], _joined(node, "#parbreak();" * (kind == "blockquote")))
    return _joined(node)
