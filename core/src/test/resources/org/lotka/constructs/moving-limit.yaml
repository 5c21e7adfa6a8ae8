# The limit tau moves through a piece.
parameters: {tau: 1.3, beta: 2}
equations:
  - b(t) = beta * integral(exp(-a) * b(t - a) / (1 + b(t - a)^2), a, tau, 3)
start: {b: 1}
mesh: {breaks: [0, 1, 2, 3], degrees: 4}
study: {parameter: tau, range: [1.1, 1.9]}
