function half = tidy_run(half, curve, accepted)
%TIDY_RUN Put the output of CONT in order along the curve, and cut off what lies beyond its end.
%   ACCEPTED holds the points at which the steps ended, as Newton's method left them. CONT stores
%   them interpolated to the next mesh, and sorts the special points of one step by their first row.
count = size(half.x, 2);
regular = true(1, count);
regular([half.s.index]) = false;
step = cumsum(regular);
starts = find(regular);
[~, order] = sortrows([step; sum((half.x - half.x(:, starts(step))).^2, 1)]');
half.x(:, regular) = [accepted.x];
half.v(:, regular) = [accepted.v];
half.f(:, regular) = [accepted.f];

if ~isempty(beyond_bounds(curve, half.x(:, end))) || strcmp(half.ending, 'closed') || ...
        is_outside_model(curve, half.x(:, end))
    order(end) = [];
end
if strcmp(half.ending, 'closed')
    order(end + 1) = 1;
end
for name = {'x', 'v', 'h', 'f'}
    half.(name{1}) = half.(name{1})(:, order);
end

special = struct('index', {}, 'label', {}, 'data', {}, 'msg', {});
for e = curve.events(strcmp({curve.events.label}, 'MARK'))
    if half.x(e.row, 1) == e.value
        special(end + 1, 1) = struct('index', 1, 'label', e.label, 'data', struct(), 'msg', 'Mark'); %#ok<AGROW>
    end
end
for s = reshape(half.s(~cellfun(@isempty, strtrim({half.s.label}))), 1, [])
    special(end + 1, 1) = struct('index', find(order == s.index), 'label', s.label, 'data', s.data, 'msg', s.msg); %#ok<AGROW>
end
[~, along] = sort([special.index]);
half.s = special(along);
end
