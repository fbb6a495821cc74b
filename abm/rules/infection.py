"""Trypanosomes in a fly. They change nothing else in its life."""

from abm.rules import chance
from abm.rules.chance import draw
from abm.rules.flies import finds_host
from glossina.biology.trypanosomes import INFECTIVE, UNFED, UNINFECTED
from glossina.campaign.herds import ALL_FLIES, INFECTED_FLIES, INFECTIVE_BITES, INFECTIVE_FLIES
from glossina.support.arrays import Floats, Row, Table
from glossina.support.compiler import rule


@rule
def takes_meal(fly: Row, here: Row, today: Row) -> bool:
    """Where flies can starve, it is the very meal that saves them."""
    if today.life.hunger:
        return not fly.fed and finds_host(fly, here, today)
    return bool(draw(fly.identity, today.key[chance.MEAL]) < today.feeding)


@rule
def bite(fly: Row, here: Row, infectious_meals: Floats, tallies: Table, today: Row) -> None:
    """Incubate for a day, and then perhaps feed. It comes just before `starves`."""
    fly.infection -= fly.infection > INFECTIVE
    feeds = takes_meal(fly, here, today)
    if feeds and fly.infection < INFECTIVE:
        risk = today.first_meal if fly.infection == UNFED else today.later_meals
        caught = draw(fly.identity, today.key[chance.INFECTION]) < risk * infectious_meals[fly.cell]
        fly.infection = INFECTIVE + today.incubation if caught else UNINFECTED
    tallies[fly.cell, INFECTIVE_BITES] += feeds & (fly.infection == INFECTIVE)
    tallies[fly.cell, INFECTIVE_FLIES] += fly.infection == INFECTIVE
    tallies[fly.cell, INFECTED_FLIES] += fly.infection >= INFECTIVE
    tallies[fly.cell, ALL_FLIES] += 1
