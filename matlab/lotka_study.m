function lotka_study(system, study)
%LOTKA_STUDY Do a whole study with MatCont.
%   LOTKA_STUDY(@NAME, STUDY) follows the equilibria of the exported system NAME, the
%   cycles that are born on them and the two-parameter curves, as STUDY says. The script run_NAME.m
%   sets and explains every field of STUDY.
%
%   Each branch is saved in the folder STUDY.results as soon as it is complete, as MatCont's
%   x, v, s, h and f, and a struct lotka that describes it in the model's terms.
%   If a part of the study fails, the rest is still done, and an error is raised at the end.
%
%   See also LOTKA_PLOT, LOTKA_CSV.

[~, model] = system();
job = struct('system', system, 'model', model, 'study', study, 'failures', {{}}, 'branches', {{}});
forget_results(study.results);
write_record(job, false);
restore = borrow_globals(); %#ok<NASGU>
try
    job.sweeps = check_study(model, study);
    job = rescale_parameters(job);
    compiled = lotka_setup(study.matcont);
    job = follow_equilibria(job);
    if study.cycles
        job = follow_cycles(job, compiled);
    end
    if ~isempty(study.second)
        job = follow_curves(job);
    end
catch problem
    job = add_failure(job, '%s', problem.message);
end
write_record(job, true);
if ~isempty(job.failures)
    error('lotka:study', 'The study is not complete:\n%s\n', strjoin(job.failures, newline));
end
say('the study is done, and its results are in %s', study.results);
end

function forget_results(folder)
% Deletes the files of an earlier run, so that they cannot pass for results of this one.
record = fullfile(folder, 'runs.json');
if exist(record, 'file')
    for name = regexp(fileread(record), '(?<="file":")[A-Za-z]+_\d+\.mat', 'match')
        if exist(fullfile(folder, name{1}), 'file')
            delete(fullfile(folder, name{1}));
        end
    end
elseif ~isfolder(folder)
    mkdir(folder);
end
end

function restore = borrow_globals()
% MatCont keeps its state in globals and draws random borders. Both start afresh, for results that
% repeat, and both are given back, for a MatCont window that may be open.
global cds eds hds lds lpds bpds sOutput
before = {cds, eds, hds, lds, lpds, bpds, sOutput};
generator = rng();
restore = onCleanup(@() set_globals(before, generator));
set_globals(cell(1, 7), 0);
end

function set_globals(values, generator)
global cds eds hds lds lpds bpds sOutput
[cds, eds, hds, lds, lpds, bpds, sOutput] = values{:};
rng(generator);
end
