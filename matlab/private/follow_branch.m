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
            [first, tangent] = first_solution(curve, x, side * v, departure_size(curve, x, v));
            halves{end + 1} = run_cont(curve, first, tangent, x); %#ok<AGROW>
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

function distance = departure_size(curve, x, v)
% Far enough from the bifurcation for the test functions to have a sign, and no farther.
distance = 0.01 * largest_step(curve, x, v);
end
