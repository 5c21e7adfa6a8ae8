function [tests, unstable, trusted] = spectral_tests(curve, x, v, f)
%SPECTRAL_TESTS Test functions of moderate size for the bifurcations that DESCRIBE_CURVE lists.
%   Most are the distance of the spectrum in F from the critical line, with the sign (-1)^k, where k
%   values lie beyond it. A pair counts only if it is complex, so a neutral saddle is no zero.
global cds lotka_watch
tests = zeros(1, 0);
unstable = 0;
switch curve.kind
    case 'equilibrium'
        bordered = [cjac(cds.curve_func, cds.curve_jacobian, x, []); v'];
        tests = [signed_distance(bordered), pair_test(f, real(f)), turning(v)];
        unstable = sum(real(f) > 1e-9);
    case 'cycle'
        [tests, unstable, trusted] = multiplier_tests(f(curve.ntst + 2:end), v);
        return
    case 'H'
        rest = without(without(f, sqrt(-x(end))), -sqrt(-x(end)));
        lyapunov = lotka_watch.stock{6}(4, x, v);
        tests = [crossing(rest(imag(rest) == 0)), pair_test(rest, real(rest)), lyapunov(4)];
        unstable = sum(real(rest) > 1e-9);
    case 'LP'
        rest = without(f, 0);
        own = lotka_watch.stock{6}([1, 3], x, v);
        takens = own(1) + (curve.dimension == 1);
        % MatCont's test for a cusp has a pole at a Bogdanov-Takens point, which the factor removes.
        tests = [takens, pair_test(rest, real(rest)), own(3) * takens];
        unstable = sum(real(rest) > 1e-9);
end
trusted = true(size(tests));
end

function [tests, unstable, trusted] = multiplier_tests(multipliers, v)
[rest, trivial] = without(multipliers(isfinite(multipliers)), 1);
defect = abs(trivial - 1);
% Near a fold two multipliers lie near 1, and only their sum is accurate.
[gap, nearest] = min(abs(rest - 1));
if gap < 0.1 && (imag(rest(nearest)) == 0 || abs(rest(nearest) - conj(trivial)) < 1e-10)
    rest(nearest) = real(rest(nearest) + trivial - 1);
    defect = min(defect, abs(rest(nearest) - 1) * defect);
end
reals = real(rest(imag(rest) == 0));
tests = [crossing(reals - 1) * sign(turning(v)), crossing(-1 - reals), turning(v), pair_test(rest, abs(rest) - 1)];
unstable = sum(abs(rest) > 1);
trusted = [abs(tests(1)) > 1e-4 + 100 * defect, true, true, true] & defect < 0.05;
end

function test = crossing(excess)
test = (-1)^sum(real(excess) > 0) * max(realmin, min([1; abs(excess(:))]));
end

function test = pair_test(spectrum, excess)
test = crossing(excess(imag(spectrum) > 0));
end

function test = turning(v)
% On a branch along which the parameter is constant, rounding errors must not pass for folds.
test = v(end);
if abs(test) < 1e-13
    test = realmin;
end
end

function test = signed_distance(matrix)
% The smallest singular value, with the sign of the determinant.
[~, upper, permutation] = lu(matrix);
test = det(permutation) * prod(sign(diag(upper))) * min(svd(matrix));
end

function [rest, removed] = without(spectrum, value)
[~, nearest] = min(abs(spectrum - value));
removed = spectrum(nearest);
rest = spectrum([1:nearest - 1, nearest + 1:end]);
end
