% CKR: which justified models are preferred, after Bozzato, Eiter and Kiesel, "Reasoning on multi-relational
% contextual hierarchies via answer set programming with algebraic measures" (2021).
%
%   compared(M,N)       the models M and N are to be compared
%   overrides(M,C,S,E)  ovr(C,S,E) holds in M
%   comesIn(C,S,R,V)    and nearer(C,R,V,W) are those of ckr_propagation.lp
%   beats(M,N)          M is preferred to N

% M keeps an instance that N overrides, of a default that comes into C along R through V.
keepsAlone(M,N,C,R,V) :- compared(M,N), overrides(N,C,S,E), not overrides(M,C,S,E), comesIn(C,S,R,V).
losesAlone(M,N,C,R,V) :- compared(M,N), overrides(M,C,S,E), not overrides(N,C,S,E), comesIn(C,S,R,V).

differs(M,N,R) :- keepsAlone(M,N,C,R,V).
differs(M,N,R) :- losesAlone(M,N,C,R,V).

% In each context, M must make up for each loss with a nearer default, of whatever individual: the local preference (LP).
madeUpFor(M,N,C,R,W) :- keepsAlone(M,N,C,R,V), nearer(C,R,V,W).
fallsShort(M,N,R)    :- losesAlone(M,N,C,R,W), not madeUpFor(M,N,C,R,W).

% So it is better wherever the two differ: the preference along one relation (RP).
beatsAlong(M,N,R) :- differs(M,N,R), not fallsShort(M,N,R).

% Time decides first: the global preference (GP).
beats(M,N) :- beatsAlong(M,N,after).
beats(M,N) :- beatsAlong(M,N,within), not differs(M,N,after).
