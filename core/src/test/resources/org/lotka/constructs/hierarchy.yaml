# Two populations on one axis. Mortality depends on those who are larger, through an integral with a running limit.
parameters: {c: 0.5, xm: 1.5}
populations:
  n:
    structure: x
    range: [1, 2]
    growth: if(x < xm, 1, 0.5) * (3 - x) / (1 + integral(m(t, y), y, 1, 2))
    mortality: 0.1 + c * integral(n(t, y), y, x, 2)
    births: integral(max(0, x - xm)^1.5 * n(t, x), x, 1, 2)
  m:
    structure: x
    range: [1, 2]
    mortality: c * n(t, x)
    births: sqrt(1 + n(t, 2))
start: {n: 2 - x / 2, m: 1}
mesh: {degrees: 3, nodes: extrema}
