"""Repair of matrices that should be correlation matrices and are not."""
