"""Each tab's latest run: a preview, then the full run, on a thread of its own."""

import gc
import logging
import time
from collections import OrderedDict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import copy
from threading import Event, Lock, Semaphore, Thread
from typing import Literal

from microsim.inputs.errors import InputError
from microsim.inputs.schema.layout import Layout
from microsim.inputs.tables import Table
from microsim.language import message
from microsim.outcomes.results import Results
from microsim.pages.comparison import comparison_page
from microsim.study.comparison import run_study
from microsim.study.plan import Study
from microsim.views.html.content import Json, page_content
from microsim.views.live.form import Form, command_of, preview_of, study_of

MOST_TABS = MOST_TABLES = 32
AT_ONCE = {"preview": 4, "full": 2}
"""A preview never waits for a full run."""
PAUSE_SECONDS = 1.0
"""The pause before a full run leaves the cores to the browser, and to a lever that moves again."""
ABANDONED_SECONDS = 180
"""Browsers let a hidden tab ask once a minute."""
Stage = Literal["preview", "waiting", "full", "done", "cancelled", "failed"]
QUESTION = "?"
"""A tab's question is kept under the tab's name followed by this."""
ACTIVE = ("preview", "waiting", "full")


class RunLost(InputError):
    """The server has been restarted, or has forgotten this tab's run to make room for others."""


class _Stopped(Exception):
    pass


class Run:
    """A run, or a question about one. `content` holds its preview's pages and then its own."""

    def __init__(self, serial: int) -> None:
        self.serial = serial
        self.stage: Stage = "preview"
        self.progress = 0.0
        self.content: Json | None = None
        self.asked: tuple[Form, str | None] | None = None
        """The form, and the token of any uploaded table."""
        self.study: Study | None = None
        self.results: Results | None = None
        """The results of the full run, once it has ended."""
        self.seconds = 0.0
        """What the full run took; for a question, what it is expected to."""
        self.error = self.command = ""
        self.began_at = self.asked_at = time.monotonic()
        self.cancelled = False
        self.previewed = Event()

    def advance(self, done: int, total: int) -> None:
        if self.cancelled or time.monotonic() - self.asked_at > ABANDONED_SECONDS:
            raise _Stopped
        self.progress = done / total


class Runs:
    """The runs and uploaded tables of all tabs. The longest unused are forgotten."""

    def __init__(self, layout: Layout, workers: int | None = None) -> None:
        self.layout, self.workers, self._lock = layout, workers, Lock()
        self._runs: OrderedDict[str, Run] = OrderedDict()
        self._tables: OrderedDict[str, Table] = OrderedDict()
        self._is_warm = False
        self._slots = {name: Semaphore(count) for name, count in AT_ONCE.items()}

    def keep_table(self, token: str, table: Table) -> None:
        with self._lock:
            self._tables[token] = table
            if len(self._tables) > MOST_TABLES:
                self._tables.popitem(last=False)

    def latest(self, tab: str) -> Run | None:
        return self._runs.get(tab)

    def ask(self, tab: str, serial: int, form: Form, table: str | None = None) -> Run:
        """The tab's run. A form with a higher serial number replaces it; a late one does not."""
        with self._lock:
            run = self._runs.get(tab)
            if run is None or serial > run.serial:
                self.cancel(tab)
                self.cancel(tab + QUESTION)
                run = self._runs[tab] = self._begun(serial, form, table)
            run.asked_at = time.monotonic()
            self._runs.move_to_end(tab)
            while len(self._runs) > MOST_TABS:
                self._runs.popitem(last=False)[1].cancelled = True
            return run

    def _begun(self, serial: int, form: Form, table: str | None) -> Run:
        """Start a run, unless the same one has finished already, as after a page is reloaded."""
        for other in self._runs.values():
            if other.asked == (form, table) and other.stage == "done":
                again = copy(other)
                again.serial = serial
                return again
        run = Run(serial)
        run.asked = form, table
        self._start(run, lambda: self._simulate(run, form, table))
        return run

    def table(self, token: str | None) -> Table | None:
        if token and token not in self._tables:
            raise InputError(message("the server no longer holds your table; upload it again"))
        return self._tables[token] if token else None

    def finished(self, tab: str) -> tuple[Run, Study, Results]:
        run = self.latest(tab)
        if run is None:
            raise RunLost(message("the server no longer holds this run; wait for it to run again"))
        if not (run.study and run.results):
            raise InputError(message("wait for the full run to finish"))
        return run, run.study, run.results

    def put_question(self, tab: str, seconds: float, answer: Callable[[Run], Json]) -> None:
        """Start a tab's question in place of its last. It waits its turn as a full run does."""
        question = Run(0)
        question.stage, question.seconds = "waiting", seconds

        def work() -> None:
            with self._slot("full", question):
                question.stage, question.began_at = "full", time.monotonic()
                question.content = answer(question)

        with self._lock:
            self.cancel(tab + QUESTION)
            self._runs[tab + QUESTION] = question
        self._start(question, work)

    def cancel(self, tab: str) -> None:
        if run := self.latest(tab):
            run.cancelled = True

    def cancel_all(self) -> None:
        for tab in list(self._runs):
            self.cancel(tab)

    def _simulate(self, run: Run, form: Form, table: str | None) -> None:
        study = study_of(form, self.table(table))
        run.command, preview = command_of(form, study), preview_of(study)
        if preview.size != study.size:
            with self._slot("preview", run):
                run.content = self._preview(run, preview)
            run.stage, run.progress = "waiting", 0.0
            run.previewed.set()
            time.sleep(PAUSE_SECONDS)
            run.advance(0, 1)
        with self._slot("preview" if run.content is None else "full", run):
            run.stage, began = "preview" if run.content is None else "full", time.monotonic()
            results = run_study(study, workers=self.workers, progress=run.advance)
        run.study, run.seconds = study, time.monotonic() - began
        self.show(run, results)

    def show(self, run: Run, results: Results) -> None:
        version = "stressed-full" if len(results.stress) else "full"
        content = page_content(comparison_page(results, self.layout))
        run.content = content | {"preview": False, "version": version}
        run.results = results

    def _start(self, run: Run, work: Callable[[], None]) -> None:
        Thread(target=self._guarded, args=(run, work), daemon=True).start()

    def _guarded(self, run: Run, work: Callable[[], None]) -> None:
        try:
            work()
            run.stage = "done"
        except _Stopped:
            run.stage = "cancelled"
        except InputError as error:
            run.error, run.stage = str(error), "failed"
        except Exception:  # The tab must hear of it, or it would wait for ever.
            logging.getLogger(__name__).exception("A run failed")
            run.error, run.stage = (
                message("the run failed; the server's terminal says why"),
                "failed",
            )
        finally:
            run.previewed.set()

    @contextmanager
    def _slot(self, kind: str, run: Run) -> Iterator[None]:
        while not self._slots[kind].acquire(timeout=0.1):
            run.advance(0, 1)
        try:
            yield
        finally:
            self._slots[kind].release()

    def _preview(self, run: Run, study: Study) -> Json:
        results = run_study(study, workers=self.workers, progress=run.advance)
        if not self._is_warm:  # What is loaded by now stays, so no collection need search it.
            self._is_warm = True
            gc.collect()
            gc.freeze()
        page = comparison_page(results, self.layout, every_baseline=False)
        title, subtitle = (  # A chart's image carries the subtitle.
            message("Preview: {title}", title=each) for each in (page.title, page.subtitle)
        )
        content = page_content(page._replace(title=title, subtitle=subtitle))
        return content | {"preview": True, "version": "preview"}
