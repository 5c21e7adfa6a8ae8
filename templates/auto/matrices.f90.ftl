! A matrix is a pair of arrays. Row i is zero outside the columns spans(3*i - 2) to spans(3*i - 1), and its entry in
! column k is entries(spans(3*i) + k).
module lotka_matrices
  use lotka_data, only: dp
  implicit none

contains

  ! y = A x
  subroutine multiply(y, spans, entries, x)
    real(dp), intent(out) :: y(:)
    integer, intent(in) :: spans(3, *)
    real(dp), intent(in) :: entries(*), x(*)
    integer :: i, k
    real(dp) :: total
    do i = 1, size(y)
      total = 0
      do k = spans(1, i), spans(2, i)
        total = total + entries(spans(3, i) + k)*x(k)
      end do
      y(i) = total
    end do
  end subroutine multiply

  ! Adds diag(factors) B to the rows first to last of C. A single factor, or a single row of B, is repeated.
  subroutine add_rows(c_spans, c, first, last, factors, b_spans, b)
    integer, intent(in) :: c_spans(3, *), first, last, b_spans(:)
    real(dp), intent(inout) :: c(*)
    real(dp), intent(in) :: factors(:), b(*)
    integer :: i, row
    do i = 1, last - first + 1
      row = min(3*i, size(b_spans))
      call add_row(c_spans(3, first + i - 1), c, factors(min(i, size(factors))), b_spans(row - 2:row), b)
    end do
  end subroutine add_rows

  ! C = C + A B
  subroutine add_product(c_spans, c, a_spans, a, b_spans, b)
    integer, intent(in) :: c_spans(:), a_spans(3, *), b_spans(3, *)
    real(dp), intent(inout) :: c(*)
    real(dp), intent(in) :: a(*), b(*)
    integer :: i, k
    do i = 1, size(c_spans)/3
      do k = a_spans(1, i), a_spans(2, i)
        call add_row(c_spans(3*i), c, a(a_spans(3, i) + k), b_spans(:, k), b)
      end do
    end do
  end subroutine add_product

  subroutine add_row(shift, c, factor, span, b)
    integer, intent(in) :: shift, span(3)
    real(dp), intent(inout) :: c(*)
    real(dp), intent(in) :: factor, b(*)
    integer :: k
    if (factor == 0) return
    !$omp simd
    do k = span(1), span(2)
      c(shift + k) = c(shift + k) + chain(factor, b(span(3) + k))
    end do
  end subroutine add_row

  subroutine expand(dense, spans, entries)
    real(dp), intent(out) :: dense(:, :)
    integer, intent(in) :: spans(3, *)
    real(dp), intent(in) :: entries(*)
    integer :: i
    dense = 0
    do i = 1, size(dense, 1)
      dense(i, spans(1, i):spans(2, i)) = entries(spans(3, i) + spans(1, i):spans(3, i) + spans(2, i))
    end do
  end subroutine expand

  ! One term of the chain rule. What does not change contributes nothing, even where the slope is infinite.
  elemental real(dp) function chain(slope, change)
    real(dp), intent(in) :: slope, change
    chain = merge(0d0, slope, change == 0)*change
  end function chain
end module lotka_matrices
