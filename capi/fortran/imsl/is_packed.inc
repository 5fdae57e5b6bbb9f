! The body of is_packed in shapes.f90. A reversed section has a negative step, and a lone row or column has none.

integer(c_intptr_t) :: element, rows

packed = .true.
if (any(shape(a, ik) == 0)) return
element = storage_size(a)/8
rows = size(a, 1, c_intptr_t)
if (rows > 1) packed = bytes_between(c_loc(a(1, 1)), c_loc(a(2, 1))) == element
if (packed .and. size(a, 2, ik) > 1) packed = bytes_between(c_loc(a(1, 1)), c_loc(a(1, 2))) == rows*element
