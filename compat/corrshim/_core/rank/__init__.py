"""Correlations that need sorted columns. None takes weights, and all hold the whole table in memory.

Start with `spearman`, the shortest. `kendall` has tau-b, `median_based` the signum, Bradley and Shevlyakov
coefficients, and `by_column` what they share. `scores` has normal and other scores for ranks.
Each is imported only when it is needed.
"""
