function [x, v] = unfold_branch_point(system, y, p, active)
%UNFOLD_BRANCH_POINT Start a curve of branch points in two parameters.
%   MatCont wants three, since a branch point of a generic system does not persist. One on an
%   invariant state, such as extinction, does. So the third is an imperfection e in y' = f + e w,
%   with w outside the range of [f_y, f_p], and it stays zero along the curve.
global bpds
exact = system();
values = num2cell(p);
byParameters = exact{4}(0, y, values{:});
[left, ~, right] = svd([exact{3}(0, y, values{:}), byParameters(:, active(1))]);
w = left(:, end);

unfolded = cell(1, 9);
unfolded{2} = @(varargin) exact{2}(varargin{1:end - 1}) + varargin{end} * w;
unfolded{3} = @(varargin) exact{3}(varargin{1:end - 1});
unfolded{4} = @(varargin) [exact{4}(varargin{1:end - 1}), w];
unfolded{5} = @(varargin) exact{5}(varargin{1:end - 1});
unfolded{6} = @(varargin) cat(3, exact{6}(varargin{1:end - 1}), zeros(numel(y)));
[x, v] = init_BP_BP(@() unfolded, y, [p; 0], [active, numel(p) + 1], active(1));
bpds.borders.w = w;
bpds.borders.v = right(:, end - 1:end);
end
