"""Works out the manual's figures and pictures again: `python -m docs.figures [PART...]`.

Each part fills the blocks of README.md and docs/*.md that stand between `<!-- NAME -->` and
`<!-- end -->`. The prose around them holds no figure, but read it again when they move.
"""

import sys

from docs.figures import designs, drivers, hecm, pictures, readings, reform
from docs.figures.blocks import ROOT, filled

PARTS = {
    "reform": reform.blocks,
    "readings": readings.blocks,
    "designs": designs.blocks,
    "hecm": hecm.blocks,
    "dashboard": pictures.dashboard,
    "drivers": drivers.blocks,
}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"no part is called {min(unknown)}; choose from {', '.join(PARTS)}")
    for part in sys.argv[1:] or PARTS:
        print(part, flush=True)
        blocks = PARTS[part]() or {}
        for page in (ROOT / "README.md", *ROOT.glob("docs/*.md")):
            page.write_text(filled(page.read_text("utf-8"), blocks), "utf-8", newline="\n")
