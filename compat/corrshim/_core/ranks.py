# FORWARD
from .rank.spearman import rank_in_place as rank_in_place
from .rank.spearman import spearman as spearman
