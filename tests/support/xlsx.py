"""Small xlsx workbooks for tests, stored as a spreadsheet program stores them."""
import io
import zipfile
from xml.sax.saxutils import escape, quoteattr

SCHEMAS = "http://schemas.openxmlformats.org"
MAIN = f'xmlns="{SCHEMAS}/spreadsheetml/2006/main"'
LINKS = f"{SCHEMAS}/officeDocument/2006/relationships"
DATE, MILLIMETRES, FRACTION = 1, 2, 3
STYLES = (f'<styleSheet {MAIN}><numFmts><numFmt numFmtId="164" formatCode="0.0&quot; mm&quot;"/>'
          '</numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/>'
          '<xf numFmtId="12"/></cellXfs></styleSheet>')


class Raw:
    """A cell given by its XML."""

    def __init__(self, inner, attributes=""):
        self.inner, self.attributes = inner, attributes


class Hidden(list):
    """A hidden row, or the rows of a hidden sheet."""


def styled(number, style):
    return Raw(f"<v>{number}</v>", f' s="{style}"')


def cell(value, place, strings):
    if isinstance(value, str):
        value = Raw(f"<v>{strings.setdefault(value, len(strings))}</v>", ' t="s"')
    elif not isinstance(value, Raw):
        value = Raw(f"<v>{value}</v>")
    return f'<c r="{place}"{value.attributes}>{value.inner}</c>'


def worksheet(rows, strings):
    xml = [f"<worksheet {MAIN}><sheetData>"]
    for line, row in enumerate(rows, 1):
        xml.append(f'<row r="{line}"' + (' hidden="1">' if isinstance(row, Hidden) else ">"))
        xml += [cell(value, f"{chr(ord('A') + column)}{line}", strings)
                for column, value in enumerate(row) if value is not None]
        xml.append("</row>")
    return "".join(xml) + "</sheetData></worksheet>"


def links(targets):
    listed = "".join(f'<Relationship Id="rId{i}" Type="{LINKS}/{kind}" Target="{target}"/>'
                     for i, (kind, target) in enumerate(targets, 1))
    namespace = f"{SCHEMAS}/package/2006/relationships"
    return f'<Relationships xmlns="{namespace}">{listed}</Relationships>'


def parts(**sheets):
    """The XML by part name, for sheets given as lists of rows."""
    strings, found, listed, targets = {}, {}, "", []
    for i, (name, rows) in enumerate(sheets.items(), 1):
        found[f"xl/worksheets/sheet{i}.xml"] = worksheet(rows, strings)
        state = ' state="hidden"' if isinstance(rows, Hidden) else ""
        listed += f'<sheet name={quoteattr(name)} sheetId="{i}"{state} r:id="rId{i}"/>'
        targets.append(("worksheet", f"worksheets/sheet{i}.xml"))
    texts = "".join(f"<si><t>{escape(text)}</t></si>" for text in strings)
    return {
        "_rels/.rels": links([("officeDocument", "xl/workbook.xml")]),
        "xl/workbook.xml": f'<workbook {MAIN} xmlns:r="{LINKS}"><sheets>{listed}</sheets>'
                           "</workbook>",
        "xl/_rels/workbook.xml.rels": links(
            targets + [("styles", "styles.xml"), ("sharedStrings", "sharedStrings.xml")]),
        "xl/styles.xml": STYLES,
        "xl/sharedStrings.xml": f"<sst {MAIN}>{texts}</sst>",
        **found,
    }


def zipped(members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return packed.getvalue()


def workbook(**sheets):
    return zipped(parts(**sheets))
