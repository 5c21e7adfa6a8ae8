function options = with_tolerances(options, curve, x)
%WITH_TOLERANCES Set MatCont's tolerances, which are absolute, for points of the size of X.
%   They bound Newton's last step, so the error that remains is far smaller.
options.VarTolerance = curve.study.tolerance * max(1, norm(x, inf) / 100);
options.FunTolerance = 100 * options.VarTolerance;
end
