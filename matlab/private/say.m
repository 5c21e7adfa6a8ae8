function say(format, varargin)
%SAY Print a line of progress, marked so that it stands out from MatCont's own output.
fprintf('lotka: %s\n', sprintf(format, varargin{:}));
if exist('OCTAVE_VERSION', 'builtin')
    fflush(1);
end
end
