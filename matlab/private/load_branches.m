function branches = load_branches(results)
%LOAD_BRANCHES The branches in a results folder, with each point's stability and label.
%   stable is NaN on two-parameter curves, where a critical value is on the boundary throughout.
record = fullfile(results, 'runs.json');
if ~exist(record, 'file')
    error('lotka:file', '%s holds no results: it has no runs.json.', results);
end
runs = getfield(jsondecode(fileread(record)), 'runs'); %#ok<GFLD>
branches = cell(1, numel(runs));
for k = 1:numel(runs)
    saved = load(fullfile(results, runs(k).file));
    branch = saved.lotka;
    branch.labels = repmat({''}, 1, size(saved.x, 2));
    for s = reshape(saved.s(2:end - 1), 1, [])
        branch.labels{s.index} = strtrim([branch.labels{s.index} ' ' s.label]);
    end
    branch.stable = NaN(size(branch.labels));
    if strcmp(branch.kind, 'equilibrium')
        branch.stable = double(all(real(saved.f) < 0, 1));
    elseif strcmp(branch.kind, 'cycle')
        multipliers = saved.f(branch.ntst + 2:end, :);
        [~, trivial] = min(abs(multipliers - 1), [], 1);
        multipliers(sub2ind(size(multipliers), trivial, 1:numel(trivial))) = 0;
        branch.stable = double(all(abs(multipliers) < 1, 1));
    end
    branch.stable(~ismember(branch.labels, {'', 'MARK'})) = NaN;
    branches{k} = branch;
end
end
