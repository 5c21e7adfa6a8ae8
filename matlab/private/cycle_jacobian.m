function jacobian = cycle_jacobian(x)
%CYCLE_JACOBIAN The Jacobian of MatCont's collocation equations for a cycle with one free parameter.
%   It is the matrix of MatCont's BVP_LC_jac, which on every call reserves room for a full one:
%   gigabytes for a doubled cycle of 40 states. On an interval of length dt, the equation at
%   collocation point c is  sum_k wp(k, c) u_k / dt - T f(sum_k wt(k, c) u_k) = 0.
%   Below these come u(0) - u(1) = 0 and the phase condition.
global lds
n = lds.nphase;
height = n * lds.ncol;
orbit = reshape(x(1:end - 2), n, []);
period = x(end - 1);
p = num2cell(lds.P0);
p{lds.ActiveParams} = x(end);

slopes = kron(lds.wpvec.', eye(n));
weights = kron(lds.wt.', ones(n));
byState = zeros(height, n);
borders = zeros(height * lds.ntst, 2);
phase = zeros(size(orbit));
entries = cell(lds.ntst, 1);
for j = 1:lds.ntst
    nodes = (j - 1) * lds.ncol + (1:lds.ncol + 1);
    states = orbit(:, nodes) * lds.wt;
    offset = (j - 1) * height;
    for c = 1:lds.ncol
        rows = (c - 1) * n + (1:n);
        byState(rows, :) = lds.Jacobian(0, states(:, c), p{:});
        byParameters = lds.JacobianP(0, states(:, c), p{:});
        borders(offset + rows, :) = -[lds.func(0, states(:, c), p{:}), period * byParameters(:, lds.ActiveParams)];
    end
    [row, column, value] = find(slopes / lds.dt(j) - period * weights .* repmat(byState, 1, lds.ncol + 1));
    entries{j} = [offset + row, offset + column, value];
    phase(:, nodes) = phase(:, nodes) + lds.dt(j) * lds.upoldp(:, nodes) .* lds.wi;
end
entries = vertcat(entries{:});
jacobian = [sparse(entries(:, 1), entries(:, 2), entries(:, 3), size(borders, 1), numel(orbit)), sparse(borders)
    speye(n), sparse(n, numel(orbit) - 2 * n), -speye(n), sparse(n, 2)
    sparse([phase(:).', 0, 0])];
end
