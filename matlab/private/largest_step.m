function h = largest_step(curve, x, v)
%LARGEST_STEP The arclength at which a parameter, the state or the period moves as far as it may.
states = 1:curve.stateRows;
% The odd factor keeps steps from landing on round values, where bifurcations often lie exactly.
h = min([0.987 * curve.steps.share * curve.widths ./ abs(v(curve.parameterRows)); ...
    max(curve.steps.state * sqrt(curve.stateRows), 0.05 * norm(x(states))) / norm(v(states))]);
if curve.periodic
    period = curve.stateRows + 1;
    h = min(h, 0.15 * x(period) / abs(v(period)));
end
end
