! Stands in for a vendor's modules and routines that the whole corrshim has too.
module iwkin_int
contains
  subroutine iwkin(nsu)
    print '(a, i0)', 'the vendor''s module ', nsu
  end subroutine
end module iwkin_int

module msimsl
  character(*), parameter :: maker = 'the vendor'
end module msimsl

subroutine iwkin(nsu)
  print '(a, i0)', 'the vendor''s routine ', nsu
end subroutine
