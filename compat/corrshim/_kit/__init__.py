"""The migration kit: what will link, whether it builds, and whether the answers match."""
