"""The numerics. They know no vendor, and expect their caller to silence NumPy's warnings."""
