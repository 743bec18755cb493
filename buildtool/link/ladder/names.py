"""The names of the analyses, from the coarsest to the most precise. Importing this is cheap."""

ANALYSES = ("nbr", "cha", "rta", "dta", "vta", "cta", "mta", "fta", "xta", "rcfa", "1-rcfa")
DEFAULT_ANALYSIS = "rcfa"
FLOW_SENSITIVE = ("rcfa", "1-rcfa")
