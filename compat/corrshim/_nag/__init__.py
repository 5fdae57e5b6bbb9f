"""NAG's routines."""
