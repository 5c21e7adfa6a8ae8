function [x, v] = correct(guess, normal)
%CORRECT MatCont's Newton method within the plane through GUESS with this NORMAL.
%   X is empty if it fails. The tangent V points to the side of the normal.
global cds
cds.options.MoorePenrose = 0;
[x, v] = newtcorr(guess, normal);
cds.options.MoorePenrose = 1;
if ~isreal(x) || ~all(isfinite(v))
    x = [];
end
end
