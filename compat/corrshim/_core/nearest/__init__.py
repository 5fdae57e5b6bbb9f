"""The nearest correlation matrix to a symmetric matrix G (m, m) that should be one and is not.

Start with `solve`, which chooses a method, and then `dual`, the method for the ordinary case.

    lagrangian   the method for a weight on each element, or elements that are fixed
    splitting    a cheap start for it, which leaves it little to do unless the problem is hard
    blocks       the basis in which it works if whole blocks are fixed
    shrinking    not the nearest: the least step from G towards a valid matrix
    projection   the nearest semidefinite matrix, on which the methods rest
    newton       the steps that `dual` and `lagrangian` take, and their result
    scaling      elements or weights of very different sizes
    matrices     small operations

For a given rank or number of factors, where the problem is not convex, start with `low_rank`.

    misfit         the function to minimise, and its derivatives
    trust_region   the descent from one start
    signs          the search for rank 1
"""
