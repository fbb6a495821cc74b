"""The answer of a command that stores no results."""

from pydantic import ConfigDict

from experiments.answers.answer import Cautioned


class PlainAnswer(Cautioned):
    """`new` and `reference`, whose keys are their own."""

    model_config = ConfigDict(extra="allow")
