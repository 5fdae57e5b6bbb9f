# FORWARD
from ..conditions import Infeasible as Infeasible
from ..conditions import NoEigenvalues as NoEigenvalues
from ..conditions import NotConverged as NotConverged
from ..conditions import PrecisionLimit as PrecisionLimit
from ..conditions import TargetNotDefinite as TargetNotDefinite
from .newton import Solution as Solution

NotDefinite = TargetNotDefinite
