% CKR, the default engine: the search that is left once the ground theory has
% been cut down to one question. Atoms are numbers, and 0 is the clash.
%
%   guard(G)          G stands for an instance of a default
%   clashRule(H,A,B)  A and B yield H, from which rules lead to the clash
%   safeRule(H,A,B)   A and B yield H, from which none do
%   holds(A)          A is given
%   tested(G)         G may be off only as a justified exception
%   goal(A)           A is the query
%
% There is no answer set only if the goal holds under every justified set.

#defined guard/1. #defined tested/1. #defined clashRule/3. #defined safeRule/3.

% Propagation, the paper's (prop-*): an instance applies unless it is an exception.
{ on(G) } :- guard(G).
holds(G) :- on(G).

% Deduction, its (prl-*) and (plc-*), already ground.
holds(H) :- clashRule(H,A,B), holds(A), holds(B).
holds(H) :- safeRule(H,A,B), holds(A), holds(B).
:- holds(0).

% Overriding, its (ovr-*), by contradiction. follows(G,A): A would follow if G were on.
% A test copies only what follows from its guard, and reads the rest from holds/1.
step(A,B,H) :- clashRule(H,A,B).
step(B,A,H) :- clashRule(H,A,B).
follows(G,G) :- tested(G).
touches(G,G) :- tested(G).
touches(G,H) :- touches(G,A), step(A,_,H).
copy(G,A,B,H) :- touches(G,A), step(A,B,H).
follows(G,H) :- copy(G,A,B,H), follows(G,A), holds(B).
follows(G,H) :- copy(G,A,B,H), follows(G,A), follows(G,B).
:- tested(G), not on(G), not follows(G,0).

% A counterexample is wanted.
:- goal(A), holds(A).

#show on/1.
