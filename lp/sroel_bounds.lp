% Lower bounds on the ranks of sroel_minimal.lp, on top of sroel.lp. They are found
% level by level, like the ranks of rational closure, but with T anywhere.
%
% At one level, some concepts are known to have no lower rank. If there is no answer
% set in which one of them is tried at that level, then it has a higher rank.

#defined inhabited/1.  % inhabited(T)  T is T(B), and B has an instance

ranked.
inst(T,T) :- inhabited(T).

% Both are fixed from outside, for each test.
{ notLower(T) } :- inhabited(T).
{ tried(T) } :- inhabited(T).

% A concept that is not lower, and has an instance at the level, has that rank.
conceptAtLevel(T) :- tried(T).
conceptAtLevel(T) :- elementAtLevel(X), candidate(X,T), notLower(T).
elementAtLevel(X) :- typ(X,T), conceptAtLevel(T).
inst(X,T) :- elementAtLevel(X), candidate(X,T), notLower(T).
