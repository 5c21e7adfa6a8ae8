% Plain calls of MatCont on an export of Nicholson's model: equilibria to the Hopf point, and cycles through the period
% doubling. The export's own script cannot serve here, because it needs the Jacobian.
addpath helpers
lotka_setup(getenv('MATCONT_HOME'));
p = [8; 5; 5];
y = lotka_state(@nicholson, struct('b', 5 * exp(5) * log(p(1))), p);
options = contset(contset(contset, 'Singularities', 1), 'TSearchOrder', 0);

[x, v] = init_EP_EP(@nicholson, y, p, 1);
[x, ~, s] = cont(@equilibrium, x, v, contset(contset(options, 'MaxStepsize', 0.2), 'MaxNumPoints', 20));
hopf = x(:, s(find(strcmp({s.label}, 'H '), 1)).index);
p(1) = hopf(end);

options = contset(contset(options, 'Multipliers', 1), 'IgnoreSingularity', 1);
options = contset(contset(contset(options, 'InitStepsize', 1), 'MaxStepsize', 2), 'MaxNumPoints', 12);
[x, v] = init_H_LC(@nicholson, hopf(1:end - 1), p, 1, 1e-6, 10, 4);
[~, ~, s] = cont(@limitcycle, x, v, contset(options, 'Adapt', 1));
assert(any(strcmp(strtrim({s.label}), 'PD')), 'MatCont found no period doubling.');
