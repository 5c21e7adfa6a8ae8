  ! A table is constant beyond its ends, and each row holds from its own knot on.
  pure real(dp) function table_at(knots, heights, step, x)
    real(dp), intent(in) :: knots(:), heights(:), x
    logical, intent(in) :: step
    integer :: row
    row = max(1, count(knots <= x))
    table_at = heights(row) + chain(x - knots(row), table_slope(knots, heights, step, x))
    if (x /= x) table_at = x
  end function table_at

  pure real(dp) function table_slope(knots, heights, step, x)
    real(dp), intent(in) :: knots(:), heights(:), x
    logical, intent(in) :: step
    integer :: row
    row = count(knots <= x)
    table_slope = 0
    if (step .or. row < 1 .or. row == size(knots)) return
    table_slope = (heights(row + 1) - heights(row))/(knots(row + 1) - knots(row))
  end function table_slope
