# FORWARD
from .rank.by_column import columns_of as columns_of
