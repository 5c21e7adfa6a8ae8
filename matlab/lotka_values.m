function [values, names] = lotka_values(system, states, parameters)
%LOTKA_VALUES The model's variables, in its own units, at states of the exported system.
%   VALUES = LOTKA_VALUES(@NAME, Y, P) has a row for each variable and a column for each column of
%   Y. A population counts as its total. P is the vector of all parameters, or has a column for
%   each state; without it they have the model's values.
%
%   [VALUES, NAMES] = LOTKA_VALUES(...) also returns the names of the variables.
%
%   See also LOTKA_PROFILE, LOTKA_STATE.

[~, model] = system();
if nargin < 3
    parameters = model.parameters;
end
[states, parameters] = as_columns(model, states, parameters);
names = model.variableNames;
values = variables_at(model, states, parameters);
end
