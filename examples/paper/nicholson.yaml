# Nicholson's blowflies on the mesh of Diekmann and Scarabel, "Age-Structured Population Dynamics".
# docs/paper.md gives the commands for the files in this folder.
name: paper
title: Nicholson's blowflies on the paper's mesh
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
  range: [2, 20]
  marks: [15, 20]
  cycles: true
  doublings: 1
