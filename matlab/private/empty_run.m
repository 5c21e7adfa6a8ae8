function half = empty_run(ending)
%EMPTY_RUN What RUN_CONT gives for a direction in which the branch ends at once.
half = struct('x', [], 'v', [], 's', [], 'h', [], 'f', [], 'ending', ending, 'notes', {{}});
end
