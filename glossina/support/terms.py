"""The names under which every model reports."""

FEMALE, MALE, STERILE = 0, 1, 2

# The census at the start of each day. Breeding females are among the females.
STAGES = ("females", "breeding_females", "males", "sterile_males", "female_pupae", "male_pupae")
# Descent, counted from the first day of control.
ORIGINS = (
    "original adult",
    "pre-spray pupa",
    "daughter of an original adult",
    "daughter of a pre-spray pupa",
    "later generation",
)
ORIGINAL_ADULT, PRE_SPRAY_PUPA, LATER_GENERATION = 0, 1, 4
GENERATION = 2  # how far down ORIGINS a larva is from its mother
# The vectorial index adds up each fly's days past this age, or past release (Vale & Torr 2005).
INFECTIVE_AGE = 14
VECTORS = ("vectorial_index", "vectorial_index_with_sterile")  # per km² of habitat
