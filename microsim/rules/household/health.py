"""Health, death and ageing.

Health is a yearly chain over the healthy state and the levels of need for care. `world.health`
builds its chances, on the pattern by age and sex of Fu, Sherris and Xu (2021).
"""

from microsim.rules.records.household import Adult, HouseholdState
from microsim.rules.records.world import World, Year
from microsim.world.draws import Purpose, uniform
from microsim.world.health import HEALTHY


def draw_next_health(household: HouseholdState, world: World, year: Year) -> None:
    """Decide who survives this year, and in what health. A death shortens the year's budget."""
    draw_outcome(household.first, uniform(household.key, year.key, Purpose.HEALTH), world, year)
    luck = uniform(household.key, year.key, Purpose.SPOUSE_HEALTH)
    draw_outcome(household.spouse, luck, world, year)


def draw_outcome(adult: Adult, luck: float, world: World, year: Year) -> None:
    """Turn one draw between 0 and 1 into the adult's death or next level of need."""
    adult.survives, adult.next_need_level = False, HEALTHY
    if not adult.alive:
        return
    sex, age = adult.sex, adult.age
    dying = world.deaths[sex][age][adult.need_level] * year.mortality[sex][age]
    adult.survives = luck >= dying
    up_to_level, level = world.moves[sex][age][adult.need_level], HEALTHY
    while level < world.need_levels and luck - dying >= (1 - dying) * up_to_level[level]:
        level += 1
    adult.next_need_level = level


def grow_older(household: HouseholdState, world: World) -> None:
    """Move on to next year's ages and health. A survivor keeps part of the other's pension."""
    first, spouse = household.first, household.spouse
    if first.alive and spouse.alive and first.survives != spouse.survives:
        survivor, deceased = (first, spouse) if first.survives else (spouse, first)
        survivor.pension += world.survivor_share * deceased.pension
        household.widowed = True
    household.new_need = need_worsens(first) | need_worsens(spouse)
    household.alive = first.survives | spouse.survives
    age_adult(first)
    age_adult(spouse)


def need_worsens(adult: Adult) -> bool:
    return adult.next_need_level > adult.need_level


def age_adult(adult: Adult) -> None:
    """Give an adult the health that was drawn for next year, and one more year of age."""
    adult.alive, adult.need_level = adult.survives, adult.next_need_level
    adult.age += adult.survives
