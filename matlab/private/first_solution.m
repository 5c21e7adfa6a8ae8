function [x, v] = first_solution(curve, guess, direction, distance)
%FIRST_SOLUTION The solution at DISTANCE from GUESS in a DIRECTION, and its tangent.
%   Without a direction it is the solution with the same value of the last free parameter.
%   CONT would do this too, but after a failure it tries every coordinate direction in turn.
if isempty(direction)
    direction = zeros(size(guess));
    direction(curve.parameterRows(end)) = 1;
end
% A run of one point does nothing but set up MatCont's workspace for this curve.
options = cont_options(curve, guess); %#ok<NASGU>
options.MaxNumPoints = 1;
options.Singularities = 0;
options.Multipliers = 0;
handles = watched_curve(curve); %#ok<NASGU>
evalc('cont(@() handles, guess, direction, options);');
[x, v] = correct(guess + distance * direction, direction);
if isempty(x)
    [x, v] = newtcorr(guess + distance * direction, direction);
end
if isempty(x) || ~isreal(x)
    error('lotka:study', 'Newton''s method does not converge at the first point.');
end
end
