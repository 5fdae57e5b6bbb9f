# FORWARD
from .solve import Request as Request
from .solve import nearest as nearest
