% CKR, the default engine: the search that is left once the ground theory has
% been cut down to one question. Atoms are numbers, and 0 is the clash.
%
%   guard(G)         G stands for an instance of a default
%   risky(H,A,B)     A and B yield H, from which rules lead to the clash
%   harmless(H,A,B)  A and B yield H, from which none do
%   holds(A)         A is given
%   tested(G)        G may be off only as a justified exception
%   goal(A)          A is the query
%
% There is no answer set only if the goal holds under every justified set.

#defined guard/1. #defined tested/1. #defined risky/3. #defined harmless/3.

% Propagation, the paper's (prop-*): an instance applies unless it is an exception.
{ on(G) } :- guard(G).
holds(G) :- on(G).

% Deduction, its (prl-*) and (plc-*), already ground.
holds(H) :- risky(H,A,B), holds(A), holds(B).
holds(H) :- harmless(H,A,B), holds(A), holds(B).
:- holds(0).

% Overriding, its (ovr-*), by contradiction. gains(G,A): A would follow if G were on.
% A test copies only what follows from its guard, and reads the rest from holds/1.
step(A,B,H) :- risky(H,A,B).
step(B,A,H) :- risky(H,A,B).
gains(G,G) :- tested(G).
touches(G,G) :- tested(G).
touches(G,H) :- touches(G,A), step(A,_,H).
trial(G,A,B,H) :- touches(G,A), step(A,B,H).
gains(G,H) :- trial(G,A,B,H), gains(G,A), holds(B).
gains(G,H) :- trial(G,A,B,H), gains(G,A), gains(G,B).
:- tested(G), not on(G), not gains(G,0).

% A counterexample is wanted.
:- goal(A), holds(A).

#show on/1.
