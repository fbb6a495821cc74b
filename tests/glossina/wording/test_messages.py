import json
import pickle
from datetime import date
from pathlib import Path

import numpy as np
import pytest

from experiments.answers.answer import Cautioned
from glossina import InputError, language
from glossina.errors import check_range
from glossina.wording.message import Message, restored, stored
from glossina.wording.voice import Voice, worded

RANGE = Message("general.out_of_range", value=np.float32(2.5), low=np.int64(0), high=np.inf)
NESTED = Message("general.error_at", where=[Path("a.csv"), date(2027, 1, 2)], error=RANGE)


def test_a_message_is_its_english_text():
    assert NESTED == "a.csv, 2027-01-02: 2.5 is out of range"
    assert RANGE.mend == "Give 0 to inf."


@pytest.mark.parametrize(
    "carry",
    [
        lambda one: pickle.loads(pickle.dumps(one)),
        lambda one: restored(json.loads(json.dumps(stored(one), allow_nan=False))),
    ],
)
def test_a_message_can_be_worded_in_another_language_after_it_has_travelled(carry):
    with language("fr"):
        assert carry(NESTED) == NESTED
        assert worded(carry(NESTED)) == "a.csv, 2027-01-02\xa0: la valeur 2.5 est hors limites"


def test_lists_and_keys_are_written_by_the_voice():
    assert Voice().write(["a", "b", "c"], "or:quoted") == "'a', 'b' or 'c'"
    assert Voice().write(["fly.founders"], "and:short_key") == "founders"
    assert Voice().write({"days": 3}, "assigned") == "days = 3"


def test_an_error_keeps_its_form_and_gains_a_code():
    with pytest.raises(InputError) as raised:
        check_range(95, 0, 1, "confidence")
    error = pickle.loads(pickle.dumps(raised.value))
    assert str(error) == "confidence: 95 is out of range. Give 0 to 1. For 95 %, write 0.95."
    assert (error.code, error.cause.values["value"]) == ("general.out_of_range", 95)
    assert (
        str(InputError("a plugin's {own} fault.", "", "f.toml"))
        == "f.toml: a plugin's {own} fault."
    )


def test_an_answer_stores_one_message_for_each_warning_and_note():
    answer = Cautioned().with_cautions([NESTED], [NESTED, "A plugin's own note."])
    summary = json.loads(json.dumps(answer.summary()))
    assert summary["notes"] == [NESTED, "A plugin's own note."]
    assert [(one["code"], one["level"]) for one in summary["messages"]] == [
        ("general.error_at", "warning"),
        ("general.verbatim", "note"),
    ]
    again = Cautioned.model_validate(summary)
    assert again.summary() == summary
    with language("fr"):
        assert "hors limites" in worded(again.warnings[0])


@pytest.mark.parametrize(
    "messages",
    [
        [],
        [{"code": "later.thing", "level": "note", "values": {}}],
        [{"code": "general.line", "level": "note", "values": {"renamed": 1}}],
        [
            {
                "code": "general.note",
                "level": "note",
                "values": {"message": {"code": "a.b", "values": {}}},
            }
        ],
    ],
    ids=["an earlier release", "a new code", "other values", "a new code within"],
)
def test_a_note_that_another_release_stored_keeps_its_text(messages):
    answer = Cautioned.model_validate({"notes": ["As it was."], "messages": messages})
    assert Voice().say(answer.notes[0]) == "As it was."
