function failed = is_failure(ending)
%IS_FAILURE True for the endings of a branch that in truth goes on.
failed = any(strcmp(ending, {'no_convergence', 'step_limit'}));
end
