"""Writes small .xlsx files for the tests."""
import zipfile
from xml.sax.saxutils import escape


def cell(address, value):
    """A value is a text, or a pair of the cell's attributes and its XML."""
    if isinstance(value, tuple):
        return f'<c r="{address}" {value[0]}>{value[1]}</c>'
    return f'<c r="{address}" t="inlineStr"><is><t>{escape(value)}</t></is></c>' if value else ""


def sheet(lines, hidden=(), merges=(), more=""):
    """`lines` is a list of rows or the text of a CSV file. The style 1 is a date's."""
    if isinstance(lines, str):
        lines = [line.split(",") for line in lines.splitlines()]
    body = "".join(f'<row r="{r}" hidden="{int(r in hidden)}">' + "".join(cell(f"{column}{r}", value) for column, value in zip("ABCDEFGH", line)) + "</row>"
                   for r, line in enumerate(lines, 1))
    merged = "".join(f'<mergeCell ref="{cells}"/>' for cells in merges)
    return f"<worksheet><sheetData>{body}{more}</sheetData><mergeCells>{merged}</mergeCells></worksheet>"


def save_workbook(path, sheets, main="xl/workbook.xml"):
    folder, name = main.split("/")
    relations = "".join(f'<Relationship Id="r{i}" Type="x/worksheet" Target="Part{i}.xml"/>' for i in range(len(sheets)))
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("_rels/.rels", f'<Relationships><Relationship Id="m" Type="x/officeDocument" Target="{main}"/></Relationships>')
        archive.writestr(main, '<workbook xmlns:r="r"><sheets>' + "".join(f'<sheet name="{title}" r:id="r{i}"/>' for i, title in enumerate(sheets)) +
                         "</sheets></workbook>")
        archive.writestr(f"{folder}/_rels/{name}.rels", f'<Relationships>{relations}<Relationship Id="s" Type="x/styles" Target="looks.xml"/></Relationships>')
        archive.writestr(f"{folder}/looks.xml", '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>')
        for i, text in enumerate(sheets.values()):
            archive.writestr(f"{folder}/part{i}.xml", text)
