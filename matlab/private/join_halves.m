function branch = join_halves(halves)
%JOIN_HALVES One curve in MatCont's form from the one or two runs that leave a point.
%   The second run comes first, reversed. head and tail say why the curve ends.
ahead = halves{1};
branch = struct('x', ahead.x, 'v', ahead.v, 's', ahead.s(:), 'h', ahead.h, 'f', ahead.f, ...
    'head', 'origin', 'tail', ahead.ending);
if strcmp(ahead.ending, 'closed')
    branch.head = 'closed';
end
if numel(halves) > 1
    branch = prepend(branch, halves{2});
end
if ~isempty(branch.x)
    first = struct('index', 1, 'label', '00', 'data', [], 'msg', 'First point');
    last = struct('index', size(branch.x, 2), 'label', '99', 'data', [], 'msg', 'Last point');
    branch.s = [first; branch.s; last];
end
end

function branch = prepend(branch, back)
branch.head = back.ending;
if isempty(back.x)
    return
end
shared = ~isempty(branch.x) && isequal(back.x(:, 1), branch.x(:, 1));
columns = size(back.x, 2):-1:1 + shared;
back.v = -back.v;
for name = {'x', 'v', 'h', 'f'}
    branch.(name{1}) = [back.(name{1})(:, columns), branch.(name{1})];
end
for k = 1:numel(branch.s)
    branch.s(k).index = branch.s(k).index + numel(columns);
end
for s = reshape(back.s([back.s.index] > shared), 1, [])
    branch.s = [setfield(s, 'index', find(columns == s.index)); branch.s]; %#ok<SFLD>
end
end
