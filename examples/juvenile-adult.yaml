# Juveniles mature at the rate sigma; adults give birth at the rate beta and die at the rate mu. With exponential
# stages the renewal equation is two ODEs in disguise, as in the appendix of Diekmann and Scarabel,
# "Age-Structured Population Dynamics". R0 = beta / mu. Try 'lotka analyze' and 'lotka simulate --until 20'.
title: Juveniles and adults, a matrix model as a renewal equation
parameters: {beta: 1.5, sigma: 0.5, mu: 1}
kernels:
  k:
    U: [0, beta]
    Sigma: [[-sigma, 0], [sigma, -mu]]
    V: [1, 0]
equations:
  - b(t) = integral(k(a) * b(t - a), a, 0, inf)
start: {b: 1}
