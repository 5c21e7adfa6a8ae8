function [failed, f, s] = process_point(x, v, s)
%PROCESS_POINT MatCont's default processor, which gives the spectrum, run once for each point.
global lotka_watch
failed = 0;
if nargin > 2
    [failed, f, s] = lotka_watch.stock{2}(x, v, s);
elseif isequal(x, lotka_watch.latest{1})
    f = lotka_watch.latest{2};
else
    [failed, f] = lotka_watch.stock{2}(x, v);
end
lotka_watch.latest = {x, f};
end
