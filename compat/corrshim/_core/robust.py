# FORWARD
from .rank.median_based import bradley as bradley
from .rank.median_based import median_and_scale as median_and_scale
from .rank.median_based import shevlyakov as shevlyakov
from .rank.median_based import signum as signum
