function text = str2mat(varargin)
%STR2MAT The old name of CHAR, which MatCont calls and Octave lacks.
text = char(varargin{:});
end
