function y = lotka_state(system, profiles, parameters)
%LOTKA_STATE The state of the exported system that has these histories and densities.
%   Y = LOTKA_STATE(@NAME, PROFILES, P) takes a struct with a field for each variable that has
%   states. The field is a number, a history as a function of t <= 0, or a density as a function of
%   age or size, in the model's units. For a kernel it is the vector of the kernel's own states.
%   P is the vector of all parameters; without it they have the model's values.
%
%   Example:  y = lotka_state(@nicholson, struct('b', @(t) 500 + 100 * sin(t)));
%
%   See also LOTKA_PROFILE, LOTKA_VALUES.

[~, model] = system();
if nargin < 3
    parameters = model.parameters;
end
[y, p] = as_columns(model, zeros(model.dimension, 1), parameters);
for block = model.blocks
    if ~isfield(profiles, block.variable)
        error('lotka:variable', 'The profiles need the fields %s.', strjoin({model.blocks.variable}, ', '));
    end
    y(block.states) = block_states(block, profiles.(block.variable), block.ends(p')) / block.scale;
end
end

function values = block_states(block, profile, ends)
if strcmp(block.kind, 'kernel')
    values = profile;
    return
end
if isnumeric(profile)
    profile = @(x) profile;
end
if ~strcmp(block.kind, 'population')
    % The mesh of a history is in the lag, which is -t.
    profile = @(lag) profile(-lag);
end
nodes = 0;
if ~isempty(ends)
    nodes = ends(1);
end
for k = 1:numel(block.nodes)
    nodes = [nodes, ends(k) + block.nodes{k} * (ends(k + 1) - ends(k))]; %#ok<AGROW>
end
if strcmp(block.kind, 'differential')
    values = arrayfun(profile, nodes);
else
    between = @(from, to) quadgk(@(x) arrayfun(profile, x), from, to, 'AbsTol', 1e-14 * block.scale, 'RelTol', 1e-12);
    values = cumsum(arrayfun(between, nodes(1:end - 1), nodes(2:end)));
end
end
