"""Finding a table's columns, and reading its numbers and dates."""

from glossina.wording.catalogue import Sentences, _, ngettext

SENTENCES: Sentences = {
    # Columns, and how they were read
    "heading": "{heading:quoted}",
    "column_number": _("column {column}"),
    "feature": _("feature {feature}"),
    "both": _("{first} and {second}"),
    "either": _("{first} or {second}"),
    "column_as": _("{column} as the {name}"),
    "read": "{columns:comma}",
    "read_without_totals": _("{columns:comma}. Totals were left out, on line {lines:comma}"),
    "read_without_many_totals": _(
        "{columns:comma}. Totals were left out, on line {lines:comma} and more"
    ),
    "columns": "{columns:comma}",
    # The file
    "empty": (_("the file is empty"), _("Export it again, with its data.")),
    "too_long": (_("it has over {most_rows:,} rows"), _("Cut it to the period needed.")),
    "unreadable": (
        _("the table cannot be read ({error})"),
        _("Look for a quotation mark that is not closed."),
    ),
    "runaway_cell": (
        _("the table cannot be read (a cell runs over many lines)"),
        _("Look for a quotation mark that is not closed."),
    ),
    "bad_workbook": (
        _("the workbook cannot be read ({error})"),
        _("Save it again as .xlsx or CSV."),
    ),
    "none_in_zip": (_("the zip holds no CSV or text table"), _("Give the table itself.")),
    "no_sheet": _("there is no sheet {sheet:quoted}"),
    "two_sheets": (
        _("the sheets {first:quoted} and {second:quoted} would both do"),
        _("Choose with sheet, or keep only one."),
    ),
    "no_rows": (_("the table has headings but no rows"), _("Add the data.")),
    "long_row": (
        ngettext(
            "the row has {cells} cells under {headings} heading",
            "the row has {cells} cells under {headings} headings",
            "headings",
        ),
        _("Remove the extra separator. Decimal commas need semicolons between cells."),
    ),
    # Columns that are missing, or in doubt
    "no_column": _("it has {missing}"),
    "no_column_among": _("it has {found}, but {missing}"),
    "no_column_named": _("no column {heading!r}"),
    "no_column_for": _("no column for the {name}"),
    "name_it": _("Add it, or name it with {keys}."),
    "other_keys": _("{first}; or {second}"),
    "head_it": _("Head it {headings}."),
    "months_need_years": _("Months need their years; a typical year's go in {@weather.monthly}."),
    "give_heading": _("Give the heading or the position: {columns:comma}."),
    "listed_heading": _("{column} {heading:quoted}"),
    "two_columns": _("{first} and {second} could each be the {name}"),
    "choose_column": _("Choose with {key:key}, by heading or by position, such as {column}."),
    "rename_one": _("Rename or remove one."),
    # Numbers
    "not_a_number": (
        _("{text:quoted} under {column} is not a number"),
        _("Correct it, or leave the cell empty if it is unknown."),
    ),
    "unclear_comma": (
        _("the comma in {text:quoted} could mark thousands or decimals"),
        _("Save the column with no thousands separator, or with two decimals."),
    ),
    "unclear_point": (
        _("the point in {text:quoted} could mark thousands or decimals"),
        _("Save the column with no thousands separator, or with two decimals."),
    ),
    "negative": (_("{value:g} under {column} is not possible"), _("Give 0 or more.")),
    "out_of_range": (_("{value:g} under {column} is not possible"), _("Give 0 to {most:g}.")),
    # Dates and times
    "no_such_order": (_("{order:quoted} is no order of dates"), _("Give one of {orders:comma}.")),
    "no_date": (
        _("the cell under {column} is empty"),
        _("Give every row its date. Under a merged cell, fill it down."),
    ),
    "not_a_date": (_("{text:quoted} under {column} is not a date"), _("Write it as 2001-06-30.")),
    "no_year": (_("{text:quoted} may have no year"), _("Write it as 2001-06-30.")),
    "unclear_order": (
        _("the dates, such as {text:quoted}, could be {orders}"),
        _('Set {key:short_key} = "{first}" or "{last}" beside the file, or give --date-order.'),
    ),
    "day_first": _("day first"),
    "month_first": _("month first"),
    "year_first": _("year first"),
    "parts_not_a_date": (_("{parts:comma} is not a date"), _("Correct it.")),
    "part_of_date": _("{name} {text:quoted}"),
    "no_time": (_("{text:quoted} holds no time of day"), _("Write it as 14:30.")),
    "unknown_halves": (
        _("{first:quoted} and {second:quoted} may mean morning and afternoon, but are not known"),
        _("Replace them with AM and PM."),
    ),
}
