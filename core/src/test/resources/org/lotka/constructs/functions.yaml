# Every function, two lags, and names that mean something else in MATLAB or Fortran.
parameters: {gamma: 0.6, end: 1.5, PAR: 0.3, u: 2, U: 0.8, β: 1.1}
tables:
  ramp: {file: rates.csv, x: x, y: y}
  stairs: {file: rates.csv, x: x, y: y, interpolation: step}
let:
  late: y(t - end)
equations:
  - y'(t) = sin(late) * cos(z(t)) - tan(PAR * y(t)) + sinh(gamma * y(t - 0.5)) / cosh(z(t)) + tanh(u * z(t)) - b(t - 1)
  - z'(t) = atan(y(t) * β) - log(1 + z(t)^2) + abs(late)^U + min(y(t), 5) * max(z(t), -5) + ramp(y(t)) + if(z(t) > 9, 0, y(t)^2)
  - b(t) = stairs(gamma) * integral(ramp(a) * exp(-integral(stairs(s) + PAR, s, 0, a)) * y(t - a) * b(t - a), a, 0, 1)
start: {y: 0.7, z: 0.4, b: 0.2}
mesh: {degrees: 3}
