# FORWARD
from ..conditions import DoubtfulVariance as DoubtfulVariance
from ..conditions import NoDigitsLeft as NoDigitsLeft
