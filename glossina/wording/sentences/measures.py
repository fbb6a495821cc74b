"""Faults of a user's own measures and model reporters."""

from glossina.wording.catalogue import Sentences, _

SENTENCES: Sentences = {
    "reporter": _("{argument}, {name}"),
    "reporters_not_a_dict": (
        _("this is not a dict"),
        _('Write it as {{"females": lambda model: model.census["females"]}}.'),
    ),
    "not_a_reporter": (
        _("{given} is no reporter"),
        _("Give a function of the model, or the name of one of its attributes."),
    ),
    "no_such_attribute": (
        _("the model has no {name:quoted}"),
        _(
            "A reporter can always read day, date, temperature and census. For the agents "
            'themselves, give engine="mesa".'
        ),
    ),
    "not_a_measure": (_("{given} is not a measure"), _("Give a subclass of experiments.Measure.")),
    "same_name": (
        _("two measures are named {name:quoted}"),
        _("Give one of them another `name`."),
    ),
    "never_called": (
        _("nothing calls {name:quoted}"),
        _("Did you mean {nearest:quoted}? If not, begin its name with _."),
    ),
    "record_not_a_dict": (
        _("its record, {given}, is not a dict"),
        _('Return one such as {{"fewest": 12}}.'),
    ),
    "cannot_be_stored": (
        _("a measure's {type} cannot be stored"),
        _("Record numbers, text or dates; or lists, dicts or arrays of them."),
    ),
    "column_taken": (
        _("the table of replicates has a column {name:quoted} already"),
        _("Choose another name."),
    ),
    "not_tables": _("its tables are not a dict of DataFrames"),
    "bad_table_name": (
        _("a table cannot be named {name:quoted}"),
        _("Choose a name of letters and digits that no other table has."),
    ),
    "summary_not_a_dict": (
        _("its summary, {given}, is not a dict"),
        _('Return one such as {{"median": 12}}.'),
    ),
}
