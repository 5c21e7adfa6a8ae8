# A matrix-exponential kernel over a finite range, and twice over an infinite one.
parameters: {sigma: 0.7, mu: 0.4, amax: 3}
kernels:
  k: {U: [0, 2], Sigma: [[-sigma, 0], [sigma, -mu]], V: [1, 0]}
equations:
  - b(t) = integral(k(a) * b(t - a), a, 0, amax) * exp(-integral(k(s) * b(t - s), s, 0, inf))
  - S'(t) = 1 - S(t) - integral(k(s) * S(t - s) * b(t - s), s, 0, inf)
start: {b: 0.3, S: 0.5}
mesh: {degrees: 5}
