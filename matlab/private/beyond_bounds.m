function ending = beyond_bounds(curve, x)
%BEYOND_BOUNDS Why the curve must not go on to X, or '' if it may.
bounds = curve.events([curve.events.side] ~= 0);
passed = find([bounds.side] .* (x([bounds.row])' - [bounds.value]) > 0, 1, 'last');
ending = '';
if ~isempty(passed)
    ending = bounds(passed).ending;
end
end
