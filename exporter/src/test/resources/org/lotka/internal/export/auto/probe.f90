! Calls an exported FUNC and PVLS at states and parameters from standard input, and prints what they return.
! The matrices are filled with rubbish first, because AUTO does not clear them either.
program probe
  implicit none
  integer :: n, npar, free, count, point, k, icp(8)
  integer, allocatable :: slots(:)
  double precision, allocatable :: u(:), par(:), f(:), dfdu(:, :), dfdp(:, :)
  read (*, *) n, npar, free, count
  allocate(u(n), par(npar), f(n), dfdu(n, n), dfdp(n, npar), slots(free))
  if (free > 0) read (*, *) slots
  par = 0
  call STPNT(n, u, par, 0d0)
  call put([u, par(slots)])
  do point = 1, count
    read (*, *) u, par(slots)
    icp = 0
    dfdu = 1d99
    dfdp = 1d99
    call FUNC(n, u, icp, par, 1, f, dfdu, dfdp)
    call put(f)
    call put(reshape(transpose(dfdu), [n*n]))
    do k = 1, free
      icp(1 + mod(k, 3)) = slots(k)
      call FUNC(n, u, icp, par, 2, f, dfdu, dfdp)
      call put(dfdp(:, slots(k)))
    end do
    call PVLS(n, u, par)
    call put(par)
  end do
contains
  subroutine put(values)
    double precision, intent(in) :: values(:)
    write (*, '(*(es26.17e3))') values
  end subroutine put
end program probe

! Stands in for AUTO's function, and answers as it does for an equilibrium.
double precision function GETP(code, index, u)
  character(3) :: code
  integer :: index
  double precision :: u(*)
  GETP = 0
end function GETP
