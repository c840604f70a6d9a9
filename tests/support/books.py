"""One table as xlsx, ods and xls. Sheets are lists of rows, as in support/xlsx.py, and a cell is a
text, a number, None, or one of the classes here."""
import struct
import sys
from collections import namedtuple
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

from support import xlsx
from support.xlsx import Hidden, Raw

Formula = namedtuple("Formula", "text result")  # a result of None was never calculated
Error = namedtuple("Error", "text")
Shown = namedtuple("Shown", "value format")  # a key of FORMATS

NUMBER = "<n:number/>"
THOUSANDS = '<n:number n:display-factor="1000"/>'
MM = "<n:text> mm</n:text>"
METRES = THOUSANDS + "<n:text> m</n:text>"
# The format's code in xlsx and xls, and its content in ods.
FORMATS = {
    "date": ("yyyy-mm-dd", None),
    "mm": ('#,##0.0" mm"', NUMBER + MM),
    "metres": ('0.000," m"', METRES),
    "thousands": ("0.0,", THOUSANDS),
    "either": ('[>=1000]0.0," m";0" mm"',
               NUMBER + MM + '<s:map s:condition="value()&gt;=1000" s:apply-style-name="metres"/>'),
}


def style_number(cell):
    return list(FORMATS).index(cell.format) + 1


def xlsx_cell(cell):
    if isinstance(cell, Formula):
        result = "" if cell.result is None else f"<v>{cell.result}</v>"
        return Raw(f"<f>{escape(cell.text)}</f>{result}", ' t="str"' * isinstance(cell.result, str))
    if isinstance(cell, Error):
        return Raw(f"<f>NA()</f><v>{cell.text}</v>", ' t="e"')
    return xlsx.styled(cell.value, style_number(cell)) if isinstance(cell, Shown) else cell


def as_xlsx(**sheets):
    parts = xlsx.parts(**{name: type(rows)(type(row)(map(xlsx_cell, row)) for row in rows)
                          for name, rows in sheets.items()})
    codes = "".join(f'<numFmt numFmtId="{i}" formatCode={quoteattr(code)}/>'
                    for i, (code, _) in enumerate(FORMATS.values(), 164))
    styles = "".join(f'<xf numFmtId="{164 + i}"/>' for i in range(len(FORMATS)))
    parts["xl/styles.xml"] = (f"<styleSheet><numFmts>{codes}</numFmts>"
                              f'<cellXfs><xf numFmtId="0"/>{styles}</cellXfs></styleSheet>')
    return xlsx.zipped(parts)


def ods_cell(cell, attributes=""):
    if isinstance(cell, Formula):
        return ods_cell(cell.result, f" t:formula={quoteattr('of:=' + cell.text)}")
    if isinstance(cell, Error):
        cell = Raw(f"<p>{cell.text}</p>", ' t:formula="of:=NA()" o:value-type="float" o:value="0"')
    elif isinstance(cell, Shown) and cell.format == "date":
        cell = Raw("", ' o:value-type="date" o:date-value="2024-03-08"')
    elif isinstance(cell, Shown):
        return ods_cell(cell.value, f' t:style-name="cell-{cell.format}"')
    elif isinstance(cell, str):
        cell = Raw(f"<p>{escape(cell)}</p>", ' o:value-type="string"')
    elif not isinstance(cell, Raw):
        cell = Raw("") if cell is None else Raw("<p>0</p>",
                                                f' o:value-type="float" o:value="{cell}"')
    return f"<t:table-cell{attributes}{cell.attributes}>{cell.inner}</t:table-cell>"


def ods_content(**sheets):
    """Every row ends in empty cells, and every sheet in empty rows, as LibreOffice writes them."""
    xml = ['<o:document-content xmlns:o="o" xmlns:t="t" xmlns:s="s" xmlns:n="n">'
           '<o:automatic-styles><s:style s:name="hidden" s:family="table">'
           '<s:table-properties t:display="false"/></s:style>']
    xml += [f'<n:number-style s:name="{name}">{content}</n:number-style><s:style '
            f's:name="cell-{name}" s:family="table-cell" s:data-style-name="{name}"/>'
            for name, (_, content) in FORMATS.items() if content]
    xml.append("</o:automatic-styles><o:body><o:spreadsheet>")
    padding = '<t:table-cell t:number-columns-repeated="16000"/></t:table-row>'
    for name, rows in sheets.items():
        xml.append(f'<t:table t:name="{name}"' + ' t:style-name="hidden"' * isinstance(rows, Hidden)
                   + ">")
        xml += ["<t:table-row" + ' t:visibility="filter"' * isinstance(row, Hidden) + ">"
                + "".join(map(ods_cell, row)) + padding for row in rows]
        xml.append(f'<t:table-row t:number-rows-repeated="1048000">{padding}</t:table>')
    return "".join(xml) + "</o:spreadsheet></o:body></o:document-content>"


def zipped_ods(content):
    return xlsx.zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet",
                        "content.xml": content})


def as_ods(**sheets):
    return zipped_ods(ods_content(**sheets))


def record(kind, layout="", *values, tail=b""):
    data = struct.pack("<" + layout, *values) + tail
    return struct.pack("<HH", kind, len(data)) + data


def begin(kind, version=0x600):
    return record(0x809, "HH12x", version, kind)


END = record(0x0A)


def xls_text(text, size="H"):
    units = text.encode("utf-16-le")
    return struct.pack(f"<{size}B", len(units) // 2, 1) + units


def xls_formula(place, cell):
    """The tokens are those of a SUM over a range, or else of the number 1."""
    tokens = b"\x25" + bytes(8) + b"\x19\x10\0\0" if cell.text.startswith("SUM(") else b"\x1e\1\0"
    is_text = isinstance(cell.result, str)
    result = bytes(6) + b"\xff\xff" if is_text else struct.pack("<d", cell.result or 0)
    return (record(6, "3H8sH4xH", *place, 0, result, 3 * (cell.result is None), len(tokens),
                   tail=tokens) + (record(0x207, tail=xls_text(cell.result)) if is_text else b""))


def xls_cell(place, cell, strings):
    if isinstance(cell, Formula):
        return xls_formula(place, cell)
    if isinstance(cell, Error):
        return record(0x205, "3H2B", *place, 0, {"#DIV/0!": 7, "#N/A": 42}[cell.text], 1)
    if isinstance(cell, Shown):
        return record(0x203, "3Hd", *place, style_number(cell), cell.value)
    if isinstance(cell, str):
        return record(0xFD, "3HI", *place, 0, strings.setdefault(cell, len(strings)))
    if isinstance(cell, int):
        return record(0x27E, "3Hi", *place, 0, cell << 2 | 2)
    return b"" if cell is None else record(0x203, "3Hd", *place, 0, cell)


def xls_strings(strings):
    """A new record starts within every string, after its first character."""
    records = [struct.pack("<II", len(strings), len(strings))]
    for text in map(xls_text, strings):
        records[-1] += text[:5]
        records += [b"\1" + text[5:]] * (len(text) > 5)
    return b"".join(record(0x3C if i else 0xFC, tail=data) for i, data in enumerate(records))


def xls_stream(**sheets):
    strings, bodies = {}, []
    for rows in sheets.values():
        body = begin(0x10) + record(0x200, "IIHH2x", 0, len(rows), 0, max(map(len, rows)))
        for line, row in enumerate(rows):
            body += record(0x208, "H10xI", line, 0x20 * isinstance(row, Hidden))
            body += b"".join(xls_cell((line, i), cell, strings) for i, cell in enumerate(row))
        bodies.append(body + END)
    head = begin(5) + record(0x42, "H", 1200) + b"".join(
        record(0x41E, "H", i, tail=xls_text(code))
        for i, (code, _) in enumerate(FORMATS.values(), 164))
    head += b"".join(record(0xE0, "2xH16x", i) for i in [0, *range(164, 164 + len(FORMATS))])
    tail = xls_strings(strings) + END
    start = len(head + tail) + sum(10 + len(xls_text(name, "B")) for name in sheets)
    for (name, rows), body in zip(sheets.items(), bodies):
        head += record(0x85, "IBx", start, isinstance(rows, Hidden), tail=xls_text(name, "B"))
        start += len(body)
    return head + tail + b"".join(bodies)


def compound(stream, name="Workbook"):
    """A compound file of one stream of up to 60 kB: the table, the directory, the table of short
    sectors, and the stream."""
    end, free = 0xFFFFFFFE, 0xFFFFFFFF
    short = len(stream) < 4096

    def sector(numbers):
        return struct.pack(f"<{len(numbers)}I", *numbers).ljust(512, b"\xff")

    def entry(title, kind, child, start, size):
        return struct.pack("<64sHBB3I36xIQ", title.encode("utf-16-le"), 2 * len(title) + 2, kind,
                           1, free, free, child, start, size)

    sectors, shorts = -(-len(stream) // 512), -(-len(stream) // 64)
    header = struct.pack("<8s16x5H10x9I", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", 0x3E, 3, 0xFFFE, 9,
                         6, 1, 1, 0, 4096, 2, 1, end, 0, 0).ljust(512, b"\xff")
    directory = (entry("Root Entry", 5, 1, 3 if short else end, 64 * shorts * short)
                 + entry(name, 2, free, 0 if short else 3, len(stream)))
    return (header + sector([0xFFFFFFFD, end, end, *range(4, 3 + sectors), end])
            + directory.ljust(512, b"\0") + sector([*range(1, shorts), end] * short)
            + stream.ljust(512 * sectors, b"\0"))


def as_xls(**sheets):
    return compound(xls_stream(**sheets))


EVERY_FORMAT = as_xlsx, as_ods, as_xls


def write_fuzz_seeds(target, folder):
    sheets = {
        "Order": [["Name", "Length", "Qty"], ["Tür", Shown(2500, "either"), 2],
                  [Formula("A9", "a"), 1.5, Formula("1", 1)], ["Total", Formula("SUM(B2:B3)", 4)]],
        "Stock": [["Length"], Hidden([Error("#N/A")]), [Shown(45359, "date")]],
        "Plan": [["Sets", "Cuts"], [10, "2x850 + 3x700"]],
    }
    seeds = ([ods_content(**sheets).encode() + b"\f"] if target == "ods"
             else [xls_stream(**sheets), as_xls(**sheets)])
    for i, seed in enumerate(seeds):
        (Path(folder) / f"seed{i}").write_bytes(seed + b"\n")


if __name__ == "__main__":
    write_fuzz_seeds(*sys.argv[1:])
