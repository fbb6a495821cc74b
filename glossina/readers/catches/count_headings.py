"""The headings under which a table counts tsetse."""

from dataclasses import replace

from glossina.readers.catches.species import initials_of
from glossina.readers.tables.headings import Column

SEXES = {"females": "females?|femelles?|f", "males": "males?|m"}
HOW_MANY = "(no|num|number|n|nb|nbr|nbre|nombre|totale?|howmany)(of|de|des)?"
_TSETSE = "tsetses?|glossines?|glossina(spp?)?"
_FLIES = f"({_TSETSE}|flies|fly|mouches|catch(es)?|captures?|count)"
_CAUGHT = "caught|capturee?s|wild|sauvages?"
ALL_TSETSE = f"({HOW_MANY}|all)?({_TSETSE}){_FLIES}?({_CAUGHT}|totale?)?"
UNSEXED = "(?!.*stomox).*(unknownsex|sexunknown|unsexed|nonsexe|indet|teneral).*|unknown"
CATCH = Column(
    "total|catch(es)?|count|flies|tsetse|captures?|mouches",
    f"({HOW_MANY})?{_FLIES}{_FLIES}?({_CAUGHT}|total)?|n|number|nombre|caught|individualcount|organismquantity",
    avoid="total|organismquantity",
    key="--column",
)


def count_columns(catch: Column, species: set[str]) -> dict[str, Column]:
    """The whole catch and each sex, whose headings may name the species."""
    names = [f"(g|glossina)?[a-z]?{name}" for name in species]
    names += [code for name in species for code in initials_of(name)]
    words = "(" + "|".join([HOW_MANY, _FLIES, _CAUGHT, *names]) + "){0,3}"
    sexes = {part: Column("", f"{words}({sex}){words}") for part, sex in SEXES.items()}
    return {"catch": replace(catch, loose="|".join([catch.loose, *names])), **sexes}
