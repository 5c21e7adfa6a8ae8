function [retest, x, v] = accept_step(x, v)
%ACCEPT_STEP After each step: see whether the branch has ended, adapt, and bound the next step.
global cds lotka_watch
curve = lotka_watch.curve;
point = measure(x, v);
lotka_watch.accepted(end + 1) = point;
lotka_watch.widest = max([lotka_watch.widest, norm(lotka_watch.previous.swing), norm(point.swing)]);
lotka_watch.ending = ending_at(curve, point, lotka_watch);
if curve.periodic
    say('  step %d to %s', numel(lotka_watch.accepted) - 1, describe_solution(curve, x));
end

lotka_watch.seen = {point};
% On equilibria MatCont adapts nothing but its test for Hopf points.
due = mod(numel(lotka_watch.accepted), 3) == 0 || strcmp(curve.kind, 'BP');
if due && isempty(lotka_watch.ending) && ~strcmp(curve.kind, 'equilibrium')
    [~, x, v] = lotka_watch.stock{13}(x, v);
    lotka_watch.seen = {};
    lotka_watch.latest = {[], []};
    cds.oldJacX = [];
end
lotka_watch.previous = measure(x, v);
cds.h_max = next_step(curve, lotka_watch.previous);
cds.h_inc_fac = 1.7;
% IS_TOO_LONG judges the angle instead.
cds.dir_check_angle = 0;
cds.options = with_tolerances(cds.options, curve, x);
retest = 1;
end

function ending = ending_at(curve, point, watch)
x = point.x;
ending = beyond_bounds(curve, x);
if ~isempty(ending)
    return
elseif is_outside_model(curve, x)
    ending = 'left_domain';
elseif norm(x(1:curve.stateRows)) > curve.study.largestState * sqrt(curve.stateRows)
    ending = 'unbounded_state';
elseif curve.periodic && x(curve.stateRows + 1) > curve.study.periodGrowth * watch.accepted(1).x(curve.stateRows + 1)
    ending = 'unbounded_period';
elseif point.growth < 0 && norm(point.swing) < 0.01 * watch.widest
    ending = 'joined';
    if curve.doublings == 0
        ending = 'returned_to_hopf';
    end
elseif ~strcmp(curve.kind, 'cycle') && is_closed(curve, watch.accepted, watch.origin)
    ending = 'closed';
end
end

function closed = is_closed(curve, accepted, origin)
% True if the last step passed through the origin in the direction of the first.
closed = false;
if numel(accepted) > 5
    at = @(k) signature(curve, accepted(k).x, accepted(k).x(curve.parameterRows));
    from = at(numel(accepted) - 1);
    to = at(numel(accepted));
    closed = norm(from - origin) + norm(to - origin) < 1.03 * norm(to - from) && (to - from)' * (at(2) - origin) > 0;
end
end

function h = next_step(curve, point)
h = largest_step(curve, point.x, point.v);
if point.growth < 0
    % Approach the point where the cycle is born without passing through it.
    h = min(h, -0.7 * norm(point.swing) / point.growth);
end
% Step just across the end of a range.
ends = curve.events(strcmp({curve.events.ending}, 'left_range'));
reach = ([ends.value]' - point.x([ends.row])) ./ point.v([ends.row]);
h = min([h; reach(reach > 0) + 0.05 * h]);
end
