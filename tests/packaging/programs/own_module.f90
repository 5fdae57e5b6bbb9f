! A program that has written one of IMSL's modules for itself.
module corvc_int
contains
  subroutine d_corvc()
    print '(a)', 'its own'
  end subroutine
end module corvc_int

program own_module
  use corvc_int
  use pcorr_int
  double precision :: cor(3, 3) = reshape([1, 0, 0, 0, 4, 3, 0, 3, 9], [3, 3]), partial(2, 2)

  call d_corvc()
  call pcorr(cor, 1, [1], 2, [2, 3], partial, icor=1)
  print '(f3.1)', partial(1, 2)
end program own_module
