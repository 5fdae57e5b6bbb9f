# FORWARD
from .pairwise import Panel as Panel
from .pairwise import needs_panels as needs_panels
from .pairwise import panels as panels
