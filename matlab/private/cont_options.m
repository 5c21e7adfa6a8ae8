function options = cont_options(curve, x)
%CONT_OPTIONS MatCont's options for a curve that starts at X, but for the step sizes.
options = contset();
options.MaxNumPoints = curve.steps.limit;
options.Singularities = 1;
options.Eigenvalues = 1;
options.Multipliers = 1;
options.MaxCorrIters = 8;
options.MaxNewtonIters = 4;
% The tolerances are absolute. They bound Newton's last step, and the error is far smaller.
magnitude = max(1, norm(x, inf) / 100);
options.VarTolerance = magnitude * curve.study.tolerance;
options.FunTolerance = 100 * options.VarTolerance;
% WATCHED_CURVE is asked after every step, and itself decides when to adapt and where to stop.
options.Adapt = 1;
options.CheckClosed = 0;
end
