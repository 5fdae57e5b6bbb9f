"""How a routine is declared, and how the arguments of a call reach it."""
