# The stability boundary of the model in nicholson.yaml, over the death rate.
title: Nicholson's blowflies, the Hopf curve in mu and R
parameters: {R: 2, mu: 5, amax: 5}
let:
  beta: R * mu * exp(mu)
  adults: integral(exp(-mu * a) * b(t - a), a, 1, amax)
equations:
  - b(t) = beta * adults * exp(-adults)
start: {b: beta * log(R) / R}
mesh: {degrees: [5, 20], nodes: extrema, quadrature: clenshaw-curtis}
study:
  parameter: R
  range: [2, 15]
  second: {parameter: mu, range: [1, 8]}
