function [job, saved] = save_branch(job, curve, branch)
%SAVE_BRANCH Describe a branch in the model's own terms, save it, and say what is on it.
model = job.model;
number = 1 + sum(cellfun(@(other) strcmp(other.lotka.kind, curve.kind), job.branches));
count = size(branch.x, 2);
parameters = repmat(curve.p, 1, count);
parameters(curve.active, :) = branch.x(curve.parameterRows, :);
about = struct('format', 1, 'stamp', model.stamp, 'fingerprint', model.fingerprint, ...
    'file', sprintf('%s_%d.mat', curve.kind, number), 'kind', curve.kind, 'doublings', curve.doublings, ...
    'dimension', curve.dimension, 'parameterNames', {model.parameterNames}, 'parameters', parameters, ...
    'active', curve.active, 'ntst', curve.ntst, 'ncol', curve.ncol, 'head', branch.head, 'tail', branch.tail, ...
    'variableNames', {model.variableNames}, 'values', [], 'min', [], 'max', [], 'period', []);
for k = 1:count
    states = reshape(branch.x(1:curve.stateRows, k), curve.dimension, []);
    values = lotka_values(job.system, states, parameters(:, k));
    if curve.periodic
        [about.min(:, k), about.max(:, k)] = extrema(values, curve.ncol);
        about.period(k) = branch.x(curve.stateRows + 1, k);
    else
        about.values(:, k) = values;
    end
end

saved = struct('x', branch.x, 'v', branch.v, 's', branch.s, 'h', branch.h, 'f', branch.f, 'lotka', about);
save(fullfile(job.study.results, about.file), '-struct', 'saved', '-v7');
job.branches{end + 1} = saved;
write_record(job, false);
for s = reshape(branch.s(2:end - 1), 1, [])
    say('  %s at %s', strtrim(s.label), describe_solution(curve, branch.x(:, s.index)));
end
say('%s has %d points (%s; %s)', about.file, count, strrep(about.head, '_', ' '), strrep(about.tail, '_', ' '));
end

function [low, high] = extrema(values, ncol)
% Samples the polynomial through each interval's ncol + 1 equally spaced values.
powers = 0:ncol;
refine = (linspace(-1, 1, 501)' .^ powers) / (linspace(-1, 1, ncol + 1)' .^ powers);
intervals = powers' + (1:ncol:size(values, 2) - 1);
low = zeros(size(values, 1), 1);
high = low;
for k = 1:numel(low)
    samples = refine * reshape(values(k, intervals), size(intervals));
    low(k) = min(samples(:));
    high(k) = max(samples(:));
end
end
