function [job, branch] = follow_branch(job, curve, initialize, sides)
%FOLLOW_BRANCH Follow one branch to both its ends, and save it.
%   INITIALIZE calls one of MatCont's init functions and returns its x and v. The branch passes
%   through x, or, if SIDES is given, leaves the bifurcation at x along v times each of SIDES.
%   BRANCH is empty if there is nothing to save.
global cds hds lds lpds bpds
title = describe_branch(curve);
say('following %s', title);
branch = [];
try
    [x, v] = initialize();
    if nargin < 4
        [first, tangent] = first_solution(curve, x, [], 0);
        sides = [1, -1];
    end
    % A run adapts MatCont's mesh and borders, and the second run needs those of the start.
    start = {cds, hds, lds, lpds, bpds};
    halves = {};
    for side = sides
        [cds, hds, lds, lpds, bpds] = start{:};
        if nargin < 4
            halves{end + 1} = run_cont(curve, first, side * tangent, x); %#ok<AGROW>
        else
            halves{end + 1} = branch_off(curve, x, side * v); %#ok<AGROW>
        end
        if strcmp(halves{end}.ending, 'closed')
            break
        end
    end
catch problem
    job = add_failure(job, 'MatCont could not follow %s: %s', title, problem.message);
    return
end

for k = 1:numel(halves)
    for note = halves{k}.notes
        job = add_failure(job, 'On %s, %s.', title, note{1});
    end
end
branch = join_halves(halves);
if ~isempty(branch.x)
    [job, branch] = save_branch(job, curve, branch);
else
    branch = [];
end
end

function title = describe_branch(curve)
if strcmp(curve.kind, 'equilibrium')
    what = 'the equilibria';
elseif ~strcmp(curve.kind, 'cycle')
    what = ['the curve of ' curve.kind ' points'];
elseif curve.doublings == 0
    what = 'the cycles';
else
    what = 'the doubled cycles';
end
title = [what ' from ' describe_place(curve, curve.p(curve.active))];
end

function half = branch_off(curve, x, v)
% Starts far enough from the bifurcation for the test functions to have a sign, and no farther.
distance = 0.01 * largest_step(curve, x, v);
if is_outside_model(curve, x + distance * v)
    half = empty_run('left_domain');
else
    [first, tangent] = first_solution(curve, x, v, distance);
    half = run_cont(curve, first, tangent, x);
end
end
