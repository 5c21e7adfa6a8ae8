function z = signature(curve, x, free)
%SIGNATURE Coordinates of order one that tell solutions apart, whatever their mesh and phase.
%   FREE holds the values of the free parameters.
if curve.periodic
    z = [free ./ curve.widths; log(x(curve.stateRows + 1))];
else
    z = [free ./ curve.widths; asinh(x(1:curve.stateRows))];
end
end
