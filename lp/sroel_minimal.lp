% Minimal entailment, on top of sroel.lp: the T-minimal models that section 5 of
% the same paper points to.
%
% An answer set chooses a rank for each concept inside a T and for each named
% individual, and holds what then follows. One is preferred to another if the
% ranks of its concepts are lower in the Pareto order, or are the same while those
% of its individuals are lower. The query is entailed if no preferred answer set
% has the atom counterexample.

#defined ranks/3.  % ranks(T,L,H)  T is T(B), and B has an instance and a rank from L to H
#defined empty/1.  % empty(T)      T is T(B), and no ranked model has a B
#defined named/1.  % named(A)      the individual A has a name, so that its rank counts

% Only while the highest rank is being found:
#defined orHigher/1.  % orHigher(I)  I stands for all ranks from I on, so it makes nothing typical

% Ranks are chosen here, which replaces the rules that order the classes T(B).
ranked.
level(0..H) :- ranks(_,_,H).

inst(T,T) :- ranks(T,_,_).
:- candidate(_,T), empty(T).

% above(X,I): the concept or individual X has a rank greater than I. The fewer of
% these, the better. An individual that is above every level is typical of nothing.
above(T,0..L-1) :- ranks(T,L,_).
{ above(T,L..H-1) } :- ranks(T,L,H).
{ above(A,I) } :- named(A), level(I).
:- above(X,I), I > 0, not above(X,I-1).
rank(T,I) :- ranks(T,L,H), I = L..H, not above(T,I), above(T,I-1) : I > 0.

% atMost(X,I): the element X has rank I or a lower one. An element that nothing
% forces to be typical needs no rank: it can stand above all the others.
atMost(A,I) :- named(A), level(I), not above(A,I).
atMost(X,I) :- typ(X,T), level(I), not above(T,I).

% No B is below the rank of B, and those that have that rank are the typical ones.
% As one rule, the first two would have the grounder pair all elements with one another.
exceeds(X,I) :- candidate(X,T), above(T,I).
:- atMost(X,I), exceeds(X,I).
inst(X,T) :- atMost(X,I), candidate(X,T), rank(T,I), not orHigher(I).

% The query's assumptions are optional, so that answer sets with them are compared to all.
{ sequent(K) : goal(K,_,_) } 1.
counterexample :- sequent(_).

#show counterexample/0.
