% What the closures share, on top of el.lp. An answer set describes one instance
% of the query's subject, the constant auxC, with the defaults that are kept for it.
% The query is entailed unless the optimum has the atom counterexample.
%
%   subTyp(C,D,N)       the default T(C) ⊑ D has the rational-closure rank N
%   subject(C)          the query is about instances of C
%   objection(H,L)      the query fails for an instance that is an H and not an L
%   dropped(C,D,N)      the default is given up; each closure has its own rules for this

#defined subTyp/3. #defined objection/2.

inst(auxC,C) :- subject(C).
inst(auxC,D) :- subTyp(C,D,N), inst(auxC,C), not dropped(C,D,N).

% For T(C) ⊑ ¬H, auxC must be free to be an H.
{ inst(auxC,H) } :- objection(H,_).
counterexample :- objection(H,L), inst(auxC,H), not inst(auxC,L).

% This comes after every default, so it only chooses among the best ways of keeping them.
#minimize { 1@0 : not counterexample }.

#show counterexample/0.
#show dropped/3.
