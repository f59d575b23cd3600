"""Small .ods files."""

import io
import zipfile
from html import escape

_PREFIXES = " ".join(
    f'xmlns:{prefix}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for prefix, name in {"o": "office", "s": "style", "t": "table", "x": "text"}.items()
)


def ods_cell(text, times=1):
    paragraphs = "".join(f"<x:p>{escape(line)}</x:p>" for line in text.splitlines())
    return f'<t:table-cell t:number-columns-repeated="{times}">{paragraphs}</t:table-cell>'


def ods_row(cells, times=1):
    return f'<t:table-row t:number-rows-repeated="{times}">{cells}</t:table-row>'


def ods_of(rows, hidden=""):
    content = f"""<o:document-content {_PREFIXES}>
      <o:automatic-styles>
        <s:style s:name="off"><s:table-properties t:display="false"/></s:style>
      </o:automatic-styles>
      <o:body><o:spreadsheet>
        <t:table t:name="Shown">{rows}</t:table>
        <t:table t:name="Hidden" t:style-name="off">{ods_row(ods_cell(hidden))}</t:table>
      </o:spreadsheet></o:body>
    </o:document-content>"""
    with zipfile.ZipFile(out := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("content.xml", content)
    return out.getvalue()


def ods(rows):
    return ods_of("".join(ods_row("".join(map(ods_cell, row))) for row in rows))
