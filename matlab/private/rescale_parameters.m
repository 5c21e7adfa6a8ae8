function job = rescale_parameters(job)
%RESCALE_PARAMETERS Give MatCont the free parameters in units in which their ranges are moderate.
%   Its arclength is unweighted, so with a range of 1e5 a fold is a hairpin that steps jump across.
%   job.units are powers of two, so nothing is rounded. SAVE_BRANCH restores the model's units.
units = ones(size(job.model.parameters));
for k = 1:numel(job.sweeps)
    sweep = job.sweeps(k);
    exponent = round(log2(diff(sweep.range)));
    units(sweep.index) = 2^(exponent * (abs(exponent) > 6));
    job.sweeps(k).range = sweep.range / units(sweep.index);
    job.sweeps(k).marks = sweep.marks / units(sweep.index);
end
job.units = units;
job.study.parameters = job.study.parameters(:) ./ units;
if all(units == 1)
    return
end
handles = job.system();
factors = {1, 1, 1, units.', 1, reshape(units, 1, 1, []), 1};
for k = find(~cellfun(@isempty, handles))
    handles{k} = in_units(handles{k}, units, factors{k});
end
job.system = @() handles;
job.model.variables = in_units(job.model.variables, units, 1);
job.model.growth = in_units(job.model.growth, units, 1);
end

function scaled = in_units(original, units, factor)
scaled = @(t, y, varargin) factor .* call_with(original, t, y, num2cell([varargin{:}] .* units.'));
end

function result = call_with(original, t, y, p)
result = original(t, y, p{:});
end
