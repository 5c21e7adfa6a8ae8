function values = variables_at(model, states, parameters)
%VARIABLES_AT The model's variables at each column of STATES. PARAMETERS has one column, or as many.
values = zeros(numel(model.variableNames), size(states, 2));
for k = 1:size(states, 2)
    p = num2cell(parameters(:, min(k, size(parameters, 2))));
    values(:, k) = model.variables(0, states(:, k), p{:});
end
end
