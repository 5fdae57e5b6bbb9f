# FORWARD
from .rank.kendall import MOST_ROWS as MOST_ROWS
from .rank.kendall import kendall as kendall
