"""Two questions for a finished run: what value breaks even, and what matters most."""

from collections.abc import Callable
from dataclasses import replace

from microsim.inputs.errors import InputError
from microsim.inputs.schema.layout import Page, Panel
from microsim.language import bilingual, joined, message
from microsim.pages import blocks
from microsim.pages.comparison import comparison_page
from microsim.pages.solution import SolutionText
from microsim.pages.sweep.wording import Units
from microsim.study.execution import open_pool
from microsim.study.plan import Study
from microsim.sweeps import solving, stress
from microsim.sweeps.columns import DIFF, Comparison
from microsim.sweeps.solving import Question, question_of, range_of
from microsim.views.html.content import Json, page_content
from microsim.views.live.fields import UNITS, Field, budget_unit, levers_of
from microsim.views.live.runs import Run, Runs

TARGETS = {
    "public_cost": "<=",
    "public_cost_fair_value": "<=",
    "government_cost": "<=",
    "insurer_npv": ">=",
}
SOLVED_PATHS, USUAL_TRIALS = 64, 20
SECONDS_TO_REFIT = 1.0


def estimates(run: Run, study: Study) -> dict[str, float]:
    """The seconds that each question will take, judged from the full run."""
    policies, paths = len(study.named_policies()), study.size.paths
    a_path = run.seconds / (paths * policies)
    stressed = a_path * min(paths, stress.PATHS)
    ends = 2 * len(stress.ASSUMPTIONS)
    return {
        "solve": USUAL_TRIALS * a_path * min(paths, SOLVED_PATHS),
        "matters": 6 * policies * stressed + ends * (2 * stressed + SECONDS_TO_REFIT),
    }


def ask(runs: Runs, tab: str, asked: Json) -> None:
    run, study, _ = runs.finished(tab)
    if study.reform_name() == study.reference_name():
        raise InputError(message("change the policy first, so that there is something to compare"))
    kind = "solve" if asked.get("kind") == "solve" else "matters"
    answer = _solving(runs, run, study, asked) if kind == "solve" else _stressing(runs, tab)
    runs.put_question(tab, estimates(run, study)[kind], answer)


def _stressing(runs: Runs, tab: str) -> Callable[[Run], Json]:
    """The work of running the stresses, which the run's own pages then gain too."""
    run, study, results = runs.finished(tab)
    panels = {name: Panel(show=name) for name in ("tornado", "stresses")}
    pages = {"stress": Page(title="stress", panels=panels)}

    def answer(question: Run) -> Json:
        stressed = stress.with_stresses(results, study, runs.workers, question.advance)
        runs.show(run, stressed)
        page = comparison_page(stressed, runs.layout.model_copy(update={"pages": pages}), False)
        return page_content(page) | {"stress": True}

    return answer


def _solving(runs: Runs, run: Run, study: Study, asked: Json) -> Callable[[Run], Json]:
    """The work of solving for a lever of the policy in the editor, which is the one it can move."""
    place = run.asked[0].edited_place() if run.asked else study.lead.place
    reference = study.named_policies()[study.reference_name()]
    if place != study.lead.place:
        reference = study.today or study.policies[0]
    policies = reference, study.policies[place]
    levers = {each.key: each for each in levers_of(policies[1], runs.layout.levers.values())}
    lever, metric = levers.get(str(asked.get("key"))), str(asked.get("metric"))
    if lever is None or metric not in TARGETS:
        raise InputError(message("choose a lever of the policy, and a target"))
    unit = budget_unit(study.population.spec.currency)
    budget = lever._replace(key="budget", unit=unit).written(str(asked.get("budget") or 0))
    target = Comparison(metric + DIFF, TARGETS[metric], float(budget or 0))
    ends = (str(lever.written(f"{end:.12f}")) for end in (lever.least, lever.most))
    size = replace(study.size, paths=min(study.size.paths, SOLVED_PATHS))
    small = replace(study, policies=policies, size=size)
    question = question_of(small, range_of(f"policy.{lever.key}", *ends), target)

    def answer(job: Run) -> Json:
        trials: list[solving.Trial] = []

        def counted(trial: solving.Trial) -> None:
            trials.append(trial)
            job.advance(len(trials), max(USUAL_TRIALS, len(trials) + 2))

        with open_pool(small, runs.workers, None) as pool:
            return _solution_page(question, lever, solving.solve(question, pool, counted))

    return answer


def _solution_page(question: Question, lever: Field, solution: solving.Solution) -> Json:
    """The chart of the trials, and under `solved` the value that the form can take over."""
    study = question.levers.study
    world, baseline = study.population.spec, study.policies[0].spec
    units = Units(world.currency, world.start_year)
    text = SolutionText(question.axis, solution, units, study.size.paths)
    chart = text.chart(bilingual(baseline.title, baseline.title_zh))
    policy = study.policies[1].spec
    subtitle = joined([bilingual(policy.title, policy.title_zh), chart.subtitle], " · ")
    chart, value = replace(chart, subtitle=subtitle), None
    if solution.crossings:
        value = float(f"{solution.crossings[0][0].value / UNITS[lever.unit]:.10g}")
    content = page_content(blocks.Page("", [blocks.Section("solution", "", [chart])]))
    return content | {"solved": {"key": lever.key, "value": value}}
