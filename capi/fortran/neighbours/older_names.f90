! The names that NUMERICAL_LIBRARIES had in older compilers. Each offers all of it, so any may be used
! together. They hold no generic, which would refuse an array's element or a vector in place of a matrix.

module imsl
  use numerical_libraries
end module imsl

module imslf90
  use numerical_libraries
end module imslf90

module msimsl
  use numerical_libraries
end module msimsl

module msimslmd
  use numerical_libraries
end module msimslmd

module msimslms
  use numerical_libraries
end module msimslms

module msimslsd
  use numerical_libraries
end module msimslsd

module msimslss
  use numerical_libraries
end module msimslss
