function lotka_plot(results, variable)
%LOTKA_PLOT Draw the diagram of a study in the current figure.
%   LOTKA_PLOT(RESULTS) draws the first variable against the free parameter, from the folder
%   RESULTS: equilibria in black, and the least and greatest values of cycles in colour; solid
%   where they are stable, and dashed where not. Two-parameter curves are drawn beside it.
%
%   LOTKA_PLOT(RESULTS, VARIABLE) draws the variable with this name.
%
%   See also LOTKA_CSV, LOTKA_STUDY.

branches = load_branches(results);
if isempty(branches)
    error('lotka:file', '%s holds no branches.', results);
end
names = branches{1}.variableNames;
if nargin < 2
    variable = names{1};
end
row = find(strcmp(names, variable));
if isempty(row)
    error('lotka:variable', 'There is no variable %s. The variables are %s.', variable, strjoin(names, ', '));
end
colours = [0, 0, 0; 0, 0.45, 0.7; 0.84, 0.37, 0; 0, 0.62, 0.45; 0.8, 0.47, 0.65; 0.9, 0.62, 0];
isCurve = cellfun(@(branch) numel(branch.active) > 1, branches);
clf;
for k = 1:numel(branches)
    branch = branches{k};
    subplot(1, 1 + any(isCurve), 1 + isCurve(k));
    hold('on');
    free = branch.parameters(branch.active, :);
    axisNames = [branch.parameterNames(branch.active), {variable}];
    if isCurve(k)
        colour = colours(strcmp(branch.kind, {'BP', 'H', 'PD', 'LP', 'LPC', 'NS'}), :);
        draw(free(1, :), free(2, :), branch.stable, branch.labels, colour);
        middle = ceil(size(free, 2) / 2);
        text(free(1, middle), free(2, middle), [' ' branch.kind], 'Color', colour);
    elseif branch.ntst > 0
        colour = colours(2 + mod(branch.doublings, 5), :);
        draw(free, branch.max(row, :), branch.stable, branch.labels, colour);
        draw(free, branch.min(row, :), branch.stable, {}, colour);
    else
        draw(free, branch.values(row, :), branch.stable, branch.labels, colours(1, :));
    end
    xlabel(axisNames{1}, 'Interpreter', 'none');
    ylabel(axisNames{2}, 'Interpreter', 'none');
    box('on');
    hold('off');
end
end

function draw(x, y, stable, labels, colour)
% A step is dashed if it has an unstable end.
unstable = stable(1:end - 1) == 0 | stable(2:end) == 0;
starts = [find(diff([-1, unstable])), numel(x)];
styles = {'-', '--'};
for k = 1:numel(starts) - 1
    span = starts(k):starts(k + 1);
    plot(x(span), y(span), styles{1 + unstable(starts(k))}, 'Color', colour, 'LineWidth', 1.2);
end
for k = find(~cellfun(@isempty, labels))
    plot(x(k), y(k), 'o', 'Color', colour, 'MarkerFaceColor', colour, 'MarkerSize', 4);
    text(x(k), y(k), strrep(labels{k}, 'MARK', ''), 'HorizontalAlignment', 'right', 'VerticalAlignment', 'bottom');
end
end
