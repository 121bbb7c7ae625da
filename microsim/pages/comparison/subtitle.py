"""The line beneath a comparison's heading: who was simulated, in which world, and at what size."""

import re
from collections.abc import Iterator

from microsim.inputs import bundled
from microsim.inputs.catalogue import entries
from microsim.language import bilingual, joined, message, plural
from microsim.pages.comparison.reading import Run

TABLE = "households.table"


def subtitle(run: Run) -> str:
    record = run.results.run
    title = record.get("population_title") or record["population"]["name"]
    parts: list[str] = [bilingual(title, record.get("population_title_zh"))]
    if tables := [str(each.value) for each in run.parameters[""] if each.key == TABLE]:
        parts = [message("Households in {name}", name=_file_name(tables[0]))]
    if overlays := list(_overlays(run)):
        parts.append(message("Scenario: {name}", name=joined(overlays)))
    count = record.get("households_at_start", record["size"]["households"])
    households = plural("{count} household", "{count:,} households", count)
    futures = plural("{count} future", "{count:,} futures", run.paths)
    parts += [f"{run.start_year}–{run.years[-1]}", joined((households, futures), " × ")]
    return joined([*parts, message("{year} prices", year=run.start_year)], " · ")


def _overlays(run: Run) -> Iterator[str]:
    """The scenario, and whatever else was laid over the population's own files."""
    for file in dict.fromkeys(each.file for each in run.parameters[""] if each.key != TABLE):
        stem = _file_name(file).rpartition(".")[0]
        is_own = file.startswith(f"{bundled.POPULATIONS}/") or file == "default"
        if file == f"{bundled.SCENARIOS}/{stem}.yaml":
            known = (each for each in entries(bundled.SCENARIOS) if each.name == stem)
            yield next((bilingual(each.title or stem, each.title_zh) for each in known), stem)
        elif file == "--set":
            yield message("own settings")
        elif not is_own and stem != run.results.run["population"]["name"]:
            yield _file_name(file)


def _file_name(path: str) -> str:
    return re.split(r"[/\\]", path)[-1]
