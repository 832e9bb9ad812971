% The base program of Giordano and Theseider Dupré (2020), section 5, on top of el.lp.
% An answer set describes one instance of the query's subject, the constant auxC.
%
%   subTyp(C,D,N)       the default T(C) ⊑ D has rank N
%   subject(C)          the query is about instances of C
%   typicalQuery        and only about the typical ones
%   objection(H,L)      the query fails for an instance that is an H and not an L

#defined subTyp/3. #defined typicalQuery/0. #defined objection/2.

dcls(C) :- subTyp(C,_,_).           % C is a distinguished concept
tprop(C,D) :- subTyp(C,D,_).        % D is one of its typical properties
validrank(C,N) :- subTyp(C,_,N).    % and N one of its ranks

inst(auxC,C) :- subject(C).

% (a) auxC may have any typical property of a concept that it belongs to.
{ inst(auxC,D) } :- typicalQuery, inst(auxC,C), tprop(C,D).

% For T(C) ⊑ ¬H it must also be free to be an H.
{ inst(auxC,H) } :- objection(H,_).
counterexample :- objection(H,L), inst(auxC,H), not inst(auxC,L).

% (b) to (d): a distinguished concept that has an instance has a prototype,
% with all its typical properties. If that cannot be, the concept is empty.
auxtc(prototype(C),C) :- dcls(C).
inst(Y,C) :- auxtc(Y,C), inst(_,C).
typ(Y,C) :- auxtc(Y,C), inst(Y,C).
inst(Y,D) :- subTyp(C,D,_), typ(Y,C).

% Strict subsumption: the rules of el.lp again, under the hypothesis that the
% constant Q is an instance of the distinguished concept Q.
inst_sc(Q,Q,Q) :- dcls(Q).
inst_sc(X,A,Q) :- top(A), inst_sc(X,_,Q).
inst_sc(X,B,Q) :- subClass(A,B), inst_sc(X,A,Q).
inst_sc(X,C,Q) :- subConj(A,B,C), inst_sc(X,A,Q), inst_sc(X,B,Q).
inst_sc(X,B,Q) :- subEx(R,A,B), triple_sc(X,R,Y,Q), inst_sc(Y,A,Q).
triple_sc(X,R,Y,Q) :- supEx(A,R,_,Y), inst_sc(X,A,Q).
inst_sc(Y,B,Q) :- supEx(A,_,B,Y), inst_sc(_,A,Q).
triple_sc(X,S,Y,Q) :- subRole(R,S), triple_sc(X,R,Y,Q).
triple_sc(X,T,Z,Q) :- subRChain(R,S,T), triple_sc(X,R,Y,Q), triple_sc(Y,S,Z,Q).

% H is strictly more specific than J.
morespec(H,J) :- dcls(H), dcls(J), inst_sc(H,J,H), not inst_sc(J,H,J).

#show counterexample/0.
#show inst(auxC,A) : inst(auxC,A).
