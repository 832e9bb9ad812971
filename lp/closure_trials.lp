% Trials, on top of closure.lp: can an instance of the subject satisfy some defaults together?
% These are the rules of el.lp again, with a last argument that keeps the trials apart.
%
%   trial(T)            T is a trial
%   tries(T,C,D)        the instance of T is to satisfy T(C) ⊑ D
%   clash(T)            no instance can satisfy all that T tries

inst_t(auxC,C,T) :- trial(T), subject(C).
inst_t(auxC,D,T) :- tries(T,C,D), inst_t(auxC,C,T).

inst_t(X,A,T) :- top(A), inst_t(X,_,T).                                         % (3)
clash(T) :- bot(A), inst_t(_,A,T).                                              % (4b)
inst_t(X,B,T) :- subClass(A,B), inst_t(X,A,T).                                  % (5)
inst_t(X,C,T) :- subConj(A,B,C), inst_t(X,A,T), inst_t(X,B,T).                  % (6)
inst_t(X,B,T) :- subEx(R,A,B), triple_t(X,R,Y,T), inst_t(Y,A,T).                % (7)
triple_t(X,R,Y,T) :- supEx(A,R,_,Y), inst_t(X,A,T).                             % (9)
inst_t(Y,B,T) :- supEx(A,_,B,Y), inst_t(_,A,T).                                 % (10)
triple_t(X,S,Y,T) :- subRole(R,S), triple_t(X,R,Y,T).                           % (13)
triple_t(X,U,Z,T) :- subRChain(R,S,U), triple_t(X,R,Y,T), triple_t(Y,S,Z,T).    % (15)
