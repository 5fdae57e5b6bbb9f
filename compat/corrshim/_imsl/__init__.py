"""IMSL's routines."""
