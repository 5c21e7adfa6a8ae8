function job = add_failure(job, format, varargin)
%ADD_FAILURE Note a part of the study that could not be done.
job.failures{end + 1} = sprintf(format, varargin{:});
say('%s', job.failures{end});
end
