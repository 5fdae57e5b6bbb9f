! One stream of random numbers: imsl_random_stream SCENARIO. Values go to the file fort.10, as doubles.
program one_stream
  use, intrinsic :: iso_c_binding, only: c_int
  use numerical_libraries
  implicit none

  interface
    integer(c_int) function fork() bind(c)
      import
    end function

    integer(c_int) function wait(status) bind(c)
      import
      integer(c_int) :: status
    end function
  end interface

  integer, parameter :: options(*) = [1, 2, 8, 9]
  character(20) :: scenario

  call get_command_argument(1, scenario)
  open (10, access='stream', form='unformatted')
  select case (scenario)
  case ('threads')
    call threads
  case ('children')
    call children
  case ('small')
    call small
  case ('bracketed')
    call bracketed
  end select

contains

  ! The tables' generators go to Python when a batch runs out, and for each long call.
  subroutine threads
    double precision, allocatable :: u(:, :)
    integer :: i, j, k

    allocate (u(1000, 60))
    do k = 1, size(options)
      call rnopt(options(k))
      call rnset(2000000000)
      !$omp parallel do num_threads(4) schedule(static, 1)
      do j = 1, size(u, 2)
        do i = 1, 300
          u(i, j) = drnunf()
        end do
        call drnun(100, u(301:, j))
        call drnun(600, u(401:, j))
      end do
      write (10) u
    end do

    ! A bound this large is left to Python. Each integer is then 1 more than x.
    call rnopt(1)
    call rnset(2000000000)
    !$omp parallel do num_threads(4) schedule(static, 1)
    do j = 1, size(u, 2)
      block
        integer :: x(1)

        do i = 1, size(u, 1)
          if (mod(i + j, 100) == 0) then
            call rnund(1, 2147483647, x)
            u(i, j) = (x(1) - 1)/2147483647d0
          else
            u(i, j) = drnunf()
          end if
        end do
      end block
    end do
    write (10) u
  end subroutine

  ! Each line has the next value of two children and of their parent.
  subroutine children
    double precision :: u
    integer :: k, seed

    do k = 1, 3, 2
      call rnopt(options(k))
      call rnset(0)
      call draw_in_each
      call draw_in_each
      call rnset(0)
      call rnget(seed)
      u = drnunf()
      call draw_in_each
    end do
  end subroutine

  subroutine draw_in_each
    double precision :: u
    integer(c_int) :: status
    integer :: i

    do i = 1, 2
      flush (6)
      if (fork() == 0) then
        u = drnunf()
        print '(es26.17)', u
        stop
      end if
      if (wait(status) < 0 .or. status /= 0) error stop
    end do
    u = drnunf()
    print '(es26.17)', u
  end subroutine

  ! All that needs no Python. Then it says whether Python was loaded.
  subroutine small
    double precision :: d(3)
    real :: r(3)
    integer :: ir(3), seed, option, unit, status
    character(400) :: line
    logical :: loaded

    call rnget(seed)
    do option = 1, 5, 2
      call rnset(2147483646)
      call rnopt(option)
      call drnun(3, d); call drnnor(3, d); call drnexp(3, d)
      call rnun(3, r); call rnnor(3, r); call rnexp(3, r)
      r(1) = rnunf(); r(1) = rnnof(); d(1) = drnunf(); d(1) = drnnof()
      call rnund(3, 6, ir); call rnper(3, ir)
      call rnget(seed)
    end do
    loaded = .false.
    open (newunit=unit, file='/proc/self/maps', action='read')
    do
      read (unit, '(a)', iostat=status) line
      if (status /= 0) exit
      loaded = loaded .or. index(line, 'libcorrshim_python') > 0
    end do
    print *, loaded, seed
  end subroutine

  subroutine bracketed
    double precision :: u
    integer :: i, seed

    call rnopt(8)
    seed = 1
    do i = 1, 5
      call rnset(seed)
      u = drnunf()
      call rnget(seed)
      print '(es26.17)', u
    end do
  end subroutine

end program
