! Calls C as a user's program would, so that answers.c can say what it saw. See _build/fortran_compiler.py.

program questions
  use, intrinsic :: iso_fortran_env, only: real32, real64
  implicit none
  real(real32), external :: single
  external :: plain, long_name, sizes, returned, lengths
  integer :: i = 0
  real :: r = 0
  double precision :: d = 0
  real(real32) :: r32 = 0
  real(real64) :: r64 = 0

  call plain
  call long_name
  call sizes(achar(storage_size(i)/8)//achar(storage_size(r)/8)//achar(storage_size(d)/8) &
             //achar(storage_size(r32)/8)//achar(storage_size(r64)/8))
  r32 = single()
  call returned(r32)
  call lengths('abc', i)
end program questions
