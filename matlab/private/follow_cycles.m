function job = follow_cycles(job, compiled)
%FOLLOW_CYCLES The cycles from every Hopf point, and then the doubled ones, level by level.
points = special_points(job, 'H');
if isempty(points)
    say('there is no Hopf point in the range, so there are no cycles to follow');
    return
end
if ~compiled
    job = add_failure(job, ['The cycles were not followed, because MatCont''s MEX files ' ...
        '(LimitCycle/BVP_*.c) are not compiled for this program.']);
    return
end
for doublings = 0:job.study.doublings
    if doublings > 0
        points = special_points(job, 'PD');
        points = points([points.doublings] == doublings - 1);
        if isempty(points)
            say('there is no period doubling of level %d in the range', doublings);
            return
        end
    end
    while ~isempty(points)
        curve = describe_curve(job, 'cycle', doublings, points(1).p);
        [job, branch] = follow_branch(job, curve, @() first_cycle(job, curve, points(1)), 1);
        points = not_reached(points(2:end), curve, branch);
    end
end
end

function [x, v] = first_cycle(job, curve, point)
% An amplitude of zero would leave MatCont's phase condition without a reference.
amplitude = 1e-6;
if curve.doublings == 0
    [x, v] = init_H_LC(job.system, point.x(1:end - 1), point.p, curve.active, amplitude, curve.ntst, curve.ncol);
else
    [x, v] = init_PD_LC(job.system, point.x, point.s, curve.ntst, curve.ncol, amplitude);
end
end

function points = not_reached(points, curve, branch)
% A branch that shrinks into another starting point would be followed twice.
if isempty(points) || isempty(branch) || ~any(strcmp(branch.lotka.tail, {'returned_to_hopf', 'joined'}))
    return
end
parameters = [points.p];
distance = hypot((parameters(curve.active, :) - branch.x(end, end)) / curve.widths, ...
    log([points.newPeriod] / branch.x(end - 1, end)));
[least, nearest] = min(distance);
if least < 0.02
    points(nearest) = [];
end
end
