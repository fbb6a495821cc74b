"""Where a table of catches may have been misread."""

from glossina.wording.catalogue import Sentences, _, ngettext

SENTENCES: Sentences = {
    "day_first": _(
        "The dates in {column} could be read either way. The heading is in French, so the day is "
        "taken to come first. If it does not, set {key:short_key}."
    ),
    "dates_unused": _(
        "The dates under {columns:comma} were not used. To use a column, name it with "
        "--date-column; or two, as SET..EMPTIED, for the days that each trap stood."
    ),
    "long_stand": _(
        "A trap stood for up to {days:,} days, far longer than the others, on {rows}. That counts "
        "as effort, so check the dates."
    ),
    "counts_unused": _(
        "The catch is {used}, and {columns:comma} was not used. To choose, name each column with "
        "--column, and they are added up."
    ),
    "total_of_others": _(
        "{total} also counts {others:and}, so it was not used. The catch is from {parts:and}."
    ),
    "total_differs": _(
        "{total} was used as the catch, but it is not the sum of {parts:and} on {rows}. If it "
        "counts other flies too, name the columns of tsetse with --column."
    ),
    "total_of_unknowns": _(
        "{total} was used as the catch, and it adds up {parts:and}. If some of those are other "
        "flies, name the columns of tsetse with --column."
    ),
    "one_each": _("A row that says PRESENT but gives no count was taken for one fly ({rows})."),
    "uncounted": _(
        "Flies were present but not counted on {rows}. Those rows were left out, so catches may "
        "look lower than they were."
    ),
    "no_interval": _(
        "Where other rows give an interval of dates, a single day was counted as one day of "
        "trapping ({rows})."
    ),
    "marks_unknown": _(
        "{column} holds {words:and:quoted}, so every trap was taken as treated. To mark untreated "
        "land, write yes and no."
    ),
    "effort_unused": _(
        "The effort does not include {columns:comma}. If it should, name each of its columns with "
        "--effort-column, and they are multiplied."
    ),
    "trap_lost": _(
        "{column} says that a trap was lost or damaged, so its catch of 0 is no evidence ({rows})."
    ),
    "taken_for_empty": _(
        "A visit with an effort but no species or count was taken for an empty trap ({rows}). If "
        "the catch is not known, write NA."
    ),
    "blanks": _(
        "Left out, for want of a catch or an effort: {rows}. If a blank means an empty trap, "
        "write 0."
    ),
    "positions_unnamed": _(
        "The traps' positions were not used, so each catch stands for the whole map. Name them "
        "with --position: {columns:comma}."
    ),
    "positions_unreadable": _(
        "The traps' positions were not used, so each catch stands for the whole map. None of them "
        "could be read."
    ),
    "other_species": _("The catches are all of {label:quoted}, and not of {species}."),
    "taken_for_species": _(
        "{labels} was taken for {species}. To choose, list the labels to keep with --species, "
        "with commas between."
    ),
    "no_tsetse": _(
        "{labels} is no tsetse that we know, and was left out. To choose, list the labels to keep "
        "with --species, with commas between."
    ),
    "no_species": _(
        "Flies with no species were left out, on {rows}, and those traps do not count as empty. "
        "If the species is known, fill it in."
    ),
    "row_for_each_fly": _(
        "The table was read as one row for each fly. A visit at which a trap was empty cannot be "
        "seen in it, so catches look higher than they were. To show one, add a row with no "
        "species or sex."
    ),
    "pasted_twice": _(
        "Some rows repeat earlier ones exactly ({rows}), so each was counted once. If they are "
        "separate samples, give each trap its own name."
    ),
    "repeated": ngettext(
        "{dates:,} date or month is repeated, such as {date:date} on lines {line} and "
        "{other_line}. Each row is taken as its own sample. That is right for separate traps, "
        "which --trap-column can name, but not for a slip of the year or for parts of one catch.",
        "{dates:,} dates or months are repeated, such as {date:date} on lines {line} and "
        "{other_line}. Each row is taken as its own sample. That is right for separate traps, "
        "which --trap-column can name, but not for a slip of the year or for parts of one catch.",
        "dates",
    ),
    "repeated_but_differing": ngettext(
        "{dates:,} date or month is repeated, such as {date:date} on lines {line} and "
        "{other_line}. Each row is taken as its own sample. That is right for separate traps, "
        "which --trap-column can name, but not for a slip of the year or for parts of one catch. "
        "Those two differ in {columns}.",
        "{dates:,} dates or months are repeated, such as {date:date} on lines {line} and "
        "{other_line}. Each row is taken as its own sample. That is right for separate traps, "
        "which --trap-column can name, but not for a slip of the year or for parts of one catch. "
        "Those two differ in {columns}.",
        "dates",
    ),
    "marks_disagree": _(
        "{column} disagrees with the same trap's later rows ({rows}). Those were followed. It "
        "should say if a trap's land is ever treated."
    ),
}
