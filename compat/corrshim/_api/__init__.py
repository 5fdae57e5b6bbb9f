"""The modern API, which `corrshim` exports. Start with `corr` in `matrices`.

A call reads its data into a `_core` Table, has `_core` compute, warns of what is undefined, and puts the
result in the caller's kind of frame.

The public calls:
    matrices        `corr` and `cov`
    significance    `corr_test`. `tested` has its result, and `held_fixed` its partial tests
    moments         `Moments`, for data in pieces
    partial         `partial_corr`
    nearest         `nearest_corr` and `nearest_cov`, whose arguments `nearest_inputs` reads
    plot            `plot`, which has `heat_map` draw what `heat_map_layout` has measured
    algorithm39     `classic.norm` and `classic.transmult`

From the data to a result:
    operands        x and y, and the shape and names of a result
    methods         which method computes, and whether in memory or block by block
    sums            covariances and Pearson's r
    huber           Huber's robust correlations, which take all the columns at once
    pieces          a result put together from the matrices of some columns, with its warnings

What they share:
    inputs          a whole table, a square matrix, or an option
    columns         one column of NumPy, pandas, polars or Arrow
    digits          numbers with more digits than a float64
    labels          names of rows and columns, and results as frames
    positions       the columns that `given` names
    dask            a Dask collection, block by block
    undefined       the warnings for results that are NaN
    types           what a type checker is told
"""
