function points = special_points(job, label)
%SPECIAL_POINTS The points with this label on the one-parameter branches so far, each once.
%   A point has its column x and tangent v, all parameters p, MatCont's entry s for that one column,
%   the doublings of its branch, the newPeriod of the cycles that are born at it, and crossed,
%   which is true if branches in two different directions have passed through it.
points = struct('x', {}, 'v', {}, 'p', {}, 's', {}, 'doublings', {}, 'newPeriod', {}, 'crossed', {}, 'z', {});
for k = 1:numel(job.branches)
    branch = job.branches{k};
    about = branch.lotka;
    if numel(about.active) > 1
        continue
    end
    curve = describe_curve(job, about.kind, about.doublings, about.parameters(:, 1));
    for s = reshape(branch.s(strcmp(strtrim({branch.s.label}), label)), 1, [])
        point = point_at(branch, curve, s);
        same = find(arrayfun(@(known) known.doublings == point.doublings && norm(known.z - point.z) < 1e-6, points));
        if isempty(same)
            points(end + 1) = point; %#ok<AGROW>
        elseif abs(points(same(1)).v' * point.v) < 0.9999
            points(same(1)).crossed = true;
        end
    end
end
end

function point = point_at(branch, curve, s)
x = branch.x(:, s.index);
if curve.periodic
    newPeriod = 2 * x(end - 1);
else
    eigenvalues = branch.f(:, s.index);
    [~, critical] = min(abs(real(eigenvalues)));
    newPeriod = 2 * pi / abs(imag(eigenvalues(critical)));
end
point = struct('x', x, 'v', branch.v(:, s.index), 'p', branch.lotka.parameters(:, s.index), 's', s, ...
    'doublings', curve.doublings, 'newPeriod', newPeriod, 'crossed', false, 'z', signature(curve, x, x(end)));
point.s.index = 1;
end
