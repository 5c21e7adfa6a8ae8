function values = lotka_profile(system, y, variable, x, parameters)
%LOTKA_PROFILE The history or the density that a state of the exported system stands for.
%   VALUES = LOTKA_PROFILE(@NAME, Y, VARIABLE, X, P) gives the history of the variable with this
%   name at the times X <= 0, or its density at the ages or sizes X, in the model's units. It is NaN
%   outside the mesh. P is the vector of all parameters; without it they have the model's values.
%
%   Example:  t = linspace(-5, 0); plot(t, lotka_profile(@nicholson, y, 'b', t));
%
%   See also LOTKA_STATE, LOTKA_VALUES.

[~, model] = system();
if nargin < 5
    parameters = model.parameters;
end
[y, p] = as_columns(model, y, parameters);
meshed = model.blocks(~cellfun(@isempty, {model.blocks.nodes}));
block = meshed(strcmp({meshed.variable}, variable));
if isempty(block)
    error('lotka:variable', '%s has no history or density. Those that have are: %s.', ...
        variable, strjoin({meshed.variable}, ', '));
end
if ~strcmp(block.kind, 'population')
    x = -x;
end

% Each piece is the polynomial through its states and the value in which the piece before ends.
% But for a differential variable, it is the integral of the profile.
states = block.scale * y(block.states);
integrated = ~strcmp(block.kind, 'differential');
if integrated
    states = [0; states];
end
ends = block.ends(p');
values = NaN(size(x));
for k = 1:numel(block.nodes)
    degree = numel(block.nodes{k});
    coefficients = chebyshev([0; block.nodes{k}(:)], degree) \ states(1:degree + 1);
    width = ends(k + 1) - ends(k);
    inside = x >= ends(k) & x <= ends(k + 1);
    [basis, slopes] = chebyshev(reshape(x(inside) - ends(k), [], 1) / width, degree);
    if integrated
        basis = slopes / width;
    end
    values(inside) = basis * coefficients;
    states = [sum(coefficients); states(degree + 2:end)];
end
end

function [basis, slopes] = chebyshev(fractions, degree)
% The Chebyshev polynomials of the interval from 0 to 1, and their derivatives.
s = 2 * fractions - 1;
basis = [ones(size(s)), s];
slopes = [zeros(size(s)), 2 * ones(size(s))];
for k = 2:degree
    basis(:, k + 1) = 2 * s .* basis(:, k) - basis(:, k - 1);
    slopes(:, k + 1) = 4 * basis(:, k) + 2 * s .* slopes(:, k) - slopes(:, k - 1);
end
end
