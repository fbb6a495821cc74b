"""The trypanosomes, and the course of each in flies and in hosts."""

from dataclasses import dataclass, replace

HOSTS = ("people", "cattle", "wild")
PEOPLE, CATTLE = 0, 1
# A fly's state. Beyond INFECTIVE, it counts down the days of incubation.
UNFED, UNINFECTED, INFECTIVE = range(3)


@dataclass(frozen=True)
class Course:
    """In one kind of host. Each stage lasts so many days on average."""

    susceptibility: float  # the chance that an infective bite infects
    incubation_days: float
    infectious_days: float
    immune_days: float


@dataclass(frozen=True)
class Trypanosome:
    first_meal: float  # the chance that it infects a fly, if taken from an infectious host
    later_meals: float
    incubation_days: int  # in the fly
    courses: dict[str, Course]  # of the hosts that it can infect


def _in_animals(course: Course) -> dict[str, Course]:
    return {"cattle": course, "wild": course}  # that game fare as cattle do is assumed


# The village of Rogers (1988). Its flies are infected more often than wild ones.
ROGERS = {
    "vivax": Trypanosome(0.177, 0.177, 10, _in_animals(Course(0.29, 12, 100, 100))),
    "congolense": Trypanosome(0.025, 0.025, 20, _in_animals(Course(0.46, 15, 100, 100))),
    "brucei": Trypanosome(
        0.065, 0.0, 25, _in_animals(Course(0.62, 12, 50, 50)) | {"people": Course(0.62, 12, 70, 50)}
    ),
}
_FED_WITHIN_A_DAY = 0.244  # of his flies that ever feed; he lets only these take up T. brucei
TRYPANOSOMES = {
    # These chances are chosen to give the 3 to 6 % of wild flies (Woolhouse et al. 1994).
    "vivax": replace(ROGERS["vivax"], first_meal=0.04, later_meals=0.015),
    "congolense": replace(ROGERS["congolense"], later_meals=0.02),
    "rhodesiense": replace(ROGERS["brucei"], first_meal=0.065 * _FED_WITHIN_A_DAY),
    # The first stage lasts 526 days (Checchi et al. 2008). The chance at later meals is assumed.
    "gambiense": Trypanosome(0.065, 0.003, 25, {"people": Course(0.62, 12, 526, 50)}),
}


def trypanosome_name(text: str) -> str:
    """From any usual spelling, such as `T. b. gambiense`."""
    return text.lower().replace(".", " ").split()[-1] if text.strip(". ") else text
