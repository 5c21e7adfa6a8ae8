# A Lotka model. Change it, then run: lotka validate FILE
# For completion in your editor, save the output of 'lotka completion schema' as lotka.schema.json.

title: Births that fall with the number of adults

# Numbers. Their order is their order in MatCont and AUTO.
parameters:
  beta: 4       # births per adult at low density
  mu: 0.5       # death rate
  tau: 1        # age at maturation
  amax: 3       # maximum age

# Names for parts of the equations, and functions. Any order will do.
let:
  survival(a): exp(-mu * a)
  adults: integral(survival(a) * b(t - a), a, tau, amax)

# b(t) = ... is a renewal equation, and S'(t) = ... a differential one, with or without delays.
equations:
  - b(t) = beta * adults * exp(-adults)

# The same model as a PDE would have this section in place of the equation, and
# 'adults: integral(n(t, a), a, tau, amax)':
#
# populations:
#   n:
#     structure: a
#     range: [0, amax]
#     mortality: mu
#     births: beta * adults * exp(-adults)

# A guess at the equilibrium, and the history from which 'lotka simulate' starts.
start:
  b: 1.5

# Without degrees, Lotka chooses the smallest mesh that meets the tolerance.
mesh:
  tolerance: 1e-4
  # degrees: [6, 10]

study:
  parameter: beta
  range: [2, 60]
  marks: [55]   # report the solutions at these values
  cycles: true  # follow the periodic orbits from every Hopf point
  # second: {parameter: mu, range: [0.1, 1]}
