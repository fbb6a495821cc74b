"""What an individual carries, and what it can know of its cell and its day."""

import numpy as np

from abm.rules.chance import PURPOSES
from glossina.life_history.packed import LIFE

# An adult's status. A MATED female was mated too recently to bear a larva.
STATUSES = (
    "virgin",
    "mated",
    "breeding",
    "sterile-mated",
    "immature",
    "mature",
    "immature sterile",
    "mature sterile",
)
VIRGIN, MATED, BREEDING, STERILE_MATED = range(4)
YOUNG_MALE, MATURE_MALE, YOUNG_STERILE, MATURE_STERILE = range(4, 8)

PUPAE = 2  # the group of rows after those of the two sexes

HUNGER_CYCLE = 60_000  # whole numbers keep a row within 32 bytes
FLY = np.dtype(
    [
        ("identity", "u8"),
        ("cell", "u4"),
        ("clock", "f4"),  # the share of this cycle that has passed
        ("pace", "f4"),  # how fast her clock runs until her first larva
        ("age", "u2"),
        ("hunger", "u2"),  # how much of this hunger cycle has passed, of HUNGER_CYCLE
        ("cycles", "u1"),  # due dates passed, with or without a larva
        ("infection", "u1"),  # UNFED, UNINFECTED, INFECTIVE, or that plus its days of incubation
        ("fed", "u1"),  # 1 if it has, in this cycle
        ("sex", "u1"),
        ("status", "u1"),
        ("wait", "u1"),  # days until a MATED female is BREEDING
        ("origin", "u1"),
        ("sprays", "u1"),  # survived
    ],
    align=True,
)
PUPA = np.dtype(
    [
        ("identity", "u8"),
        ("cell", "u4"),
        ("clock", "f4"),
        ("pace", "f4"),
        ("water", "f4"),  # mg lost
        ("early_water", "u2"),  # µg lost by the time its skin hardened
        ("age", "u2"),
        ("sex", "u1"),
        ("origin", "u1"),
        ("site", "u1"),
    ],
    align=True,
)
PLACE = np.dtype(
    [
        ("beyond", "u4", 8),  # where a hop east, west, north or south leads; then the cell itself
        ("ease", "f4", 5),  # the share of those hops that are made
        ("links", "u4", 2),  # the first of its further ways, and the one after its last
        ("half_linked", "f4"),  # half of their summed ease
        ("death", "f4"),  # today's factor on adult death rates
        ("daily_kill", "f4"),
        ("hosts", "f4"),  # groups today, relative to standard habitat
        ("mating", "f4"),
        ("fertile", "f4"),
        ("miscarriage", "f4"),
        ("pupal_loss", "f4"),
        ("pulse_kill", "f4", 2),  # of most flies, and in late pregnancy
        ("adult_mortality", "f4"),  # the habitat's factors
        ("pupal_mortality", "f4"),
        ("pupal_site", "u1"),
    ],
    align=True,
)
AGE = np.dtype([("death", "f4"), ("per_hop", "f4")])  # per_hop: 1 / the chance of each direction
TODAY = np.dtype(
    [
        ("key", "u8", len(PURPOSES)),
        ("time", "u4"),
        ("spraying", "?"),
        ("trapping", "?"),
        ("hops", "i8"),
        ("temperature", "f8"),
        ("first_larva_rate", "f8"),
        ("interlarval_rate", "f8"),
        ("first_larva_soon", "f8"),  # how far each clock runs in the days of late pregnancy
        ("interlarval_soon", "f8"),
        ("hunger_rate", "u2"),  # of HUNGER_CYCLE
        ("encounters", "f8"),  # with hosts, in standard habitat, for each unit of hunger
        ("feeding", "f8"),  # the chance of a meal, where hunger is off; 0 without disease
        ("first_meal", "f8"),  # the chances that an infectious meal infects
        ("later_meals", "f8"),
        ("incubation", "i8"),
        ("life", LIFE),
    ],
    align=True,
)

# What became of individuals in one day.
EVENTS = (
    "released",
    "sprayed",
    "fly_deaths",
    "larvae",
    "pupal_deaths",
    "emerged",
    "arrived",
    "left",
)
RELEASED, SPRAYED, FLY_DEATHS, LARVAE, PUPAL_DEATHS, EMERGED, ARRIVED, LEFT = range(len(EVENTS))
