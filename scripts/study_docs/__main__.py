"""Usage: study_docs TTBENCH

Makes the study's figures in README.md and docs/benchmarks.md from its stored runs. Each block stands between two HTML
comments, of which the first names it.
"""

from __future__ import annotations

import shutil
import sys
import tempfile
from pathlib import Path

import tables
from answer import FAMILIES, LONG, answer
from stored import Study

ROOT = Path(__file__).resolve().parents[2]
STUDY = ROOT / "results/study"


def pages(study: Study) -> dict[str, dict[str, str]]:
    return {
        "README.md": {"answer": answer(study)},
        "docs/benchmarks.md": {
            "runs": tables.provenance(study),
            "seven": tables.seven_table(study),
            "textbook": tables.textbook_table(study),
            "ingredients": tables.ingredients_table(study),
            "literature": tables.curricula_table(study, tables.PUBLISHED_MANNER, 10),
            "longer": tables.curricula_table(study, tables.LONGER, 60),
        },
    }


def with_blocks(text: str, blocks: dict[str, str]) -> str:
    for name, block in blocks.items():
        opening = f"<!-- make study-docs: {name} -->\n"
        start = text.index(opening) + len(opening)
        end = text.index("<!-- end -->", start)
        text = f"{text[:start]}{block}\n{text[end:]}"
    return text


def draw_figure(study: Study) -> None:
    study.report(study.cells(FAMILIES, study.everything, LONG), "figure", draws=True)
    shutil.copy(study.scratch / "plots/figure/estimates.png", ROOT / "docs/study.png")


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        study = Study(Path(sys.argv[1]).resolve(), STUDY, Path(scratch))
        blocks_of = pages(study)
        draw_figure(study)
    for page, blocks in blocks_of.items():
        old = (ROOT / page).read_text(encoding="utf-8")
        (ROOT / page).write_text(with_blocks(old, blocks), encoding="utf-8")


main()
