function text = describe_solution(curve, x)
%DESCRIBE_SOLUTION Where a column of the curve lies, and the period if it is a cycle.
text = describe_place(curve, x(curve.parameterRows));
if curve.periodic
    text = sprintf('%s, period %.6g', text, x(curve.stateRows + 1));
end
end
