function files = lotka_csv(results)
%LOTKA_CSV Write each branch of a study as a CSV file, in the model's own units.
%   FILES = LOTKA_CSV(RESULTS) writes NAME.csv beside each NAME.mat in the folder RESULTS, and
%   returns the paths. The columns are: type, for a special point; every parameter; the variables,
%   or on cycles the period and each variable's min and max; and stable, which is true or false,
%   and empty at a bifurcation.
%
%   See also LOTKA_PLOT, LOTKA_STUDY.

branches = load_branches(results);
files = cell(size(branches));
for k = 1:numel(branches)
    branch = branches{k};
    names = branch.variableNames;
    if branch.ntst > 0
        names = [{'period'}, strcat({'min '}, names), strcat({'max '}, names)];
    end
    numbers = [branch.parameters; branch.values; branch.period; branch.min; branch.max];
    stable = repmat({''}, size(branch.stable));
    stable(branch.stable == 1) = {'true'};
    stable(branch.stable == 0) = {'false'};
    row = @(point) [branch.labels{point}, sprintf(',%.15g', numbers(:, point)), ',', stable{point}];
    heading = strjoin([{'type'}, branch.parameterNames, names, {'stable'}], ',');
    files{k} = fullfile(results, strrep(branch.file, '.mat', '.csv'));
    write_lines(files{k}, [{heading}, arrayfun(row, 1:numel(stable), 'UniformOutput', false)]);
end
end
