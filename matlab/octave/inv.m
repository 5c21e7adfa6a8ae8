function varargout = inv(matrix)
%INV The inverse, always by the dense algorithm.
%   MatCont inverts sparse blocks for the multipliers, on which Octave runs out of time or memory.
[varargout{1:max(1, nargout)}] = builtin('inv', full(matrix));
if issparse(matrix)
    varargout{1} = sparse(varargout{1});
end
end
