"""Every Taiwanese household of 60 and over at a weight of about one: 40 years, one path."""

from benchmarks.processes import microsim
from microsim.households.people import gather_people
from microsim.inputs.documents import load_population


def main():
    count = round(gather_people(load_population(), 10_000, 1, 1).entrants["weight"].sum())
    # Without today's policy, which would be a second run.
    command = (
        f"compare all-three --households {count} --paths 1 --set population.current_policy=null"
    )
    seconds, megabytes = microsim(command)
    print(f"{seconds:.1f} s and {megabytes:,.0f} MB for microsim {command}")
