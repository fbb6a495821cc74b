"""Published results, computed afresh. Each paper is a module with `rows` and `figures`."""

PAPERS = (
    "childs-2011",
    "childs-2010",
    "childs-2009",
    "bursell",
    "vale-torr-2005",
    "rogers-1988",
    "hargrove-2012",
)
